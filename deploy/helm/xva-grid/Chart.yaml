apiVersion: v2
name: xva-grid
description: Schedulers and workers that compute counterparty credit exposure and CVA.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.27.0-0"
