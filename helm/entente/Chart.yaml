apiVersion: v2
name: entente
description: One organization's Entente participant, which trains an SVM with others while its rows stay where they are.
type: application
version: 0.2.0
appVersion: "0.2.0"
kubeVersion: ">=1.25.0-0"
