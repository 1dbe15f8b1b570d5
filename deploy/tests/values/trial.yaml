security: {insecure: true}
database: {volume: {size: 1Gi, storageClass: fast}}
autoscaling: {mode: none}
networkPolicy: {enabled: false}
