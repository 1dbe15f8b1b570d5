apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
featureGates: {KubeletInUserNamespace: true}
address: 10.244.0.1
healthzPort: 0
# Nothing outside the node's network namespace can reach it.
authentication: {anonymous: {enabled: true}, webhook: {enabled: false}}
authorization: {mode: AlwaysAllow}
cgroupDriver: cgroupfs
oomScoreAdj: 0
makeIPTablesUtilChains: false
clusterDNS: [10.244.0.1]
clusterDomain: cluster.local
resolvConf: ""
imageGCHighThresholdPercent: 100
evictionHard: {memory.available: 10Mi}
volumePluginDir: /var/lib/kubelet/plugins-of-volumes
containerRuntimeEndpoint: unix:///run/containerd/containerd.sock
