# Takes away the defaults that release 1's chart did not have.
backup: null
extraVolumes: null
extraVolumeMounts: null
peer: {tlsRoute: null}
