package org.entente.federation.protocol;

/**
 * Names a point of a flow, the same at every member.
 *
 * @param members a digest of who took part, and in which protocol version
 * @param rows a digest of their {@link Host#rowsVersion() rows' versions}
 */
public record Checkpoint(int epoch, long step, long members, long rows) {}
