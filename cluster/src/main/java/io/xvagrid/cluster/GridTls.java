package io.xvagrid.cluster;

import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.ServerCall;
import io.grpc.ServerCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.TlsServerCredentials;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;

/**
 * Mutual TLS between schedulers and workers. Workers have no lasting addresses, so each side's certificate names its
 * role instead, as a DNS name. Other certificates from the same authority open nothing.
 */
public final class GridTls {
    public static final String WORKER_NAME = "xva-worker";
    public static final String SCHEDULER_NAME = "xva-scheduler";
    public static final String FLAGS = "--grid-cert, --grid-key and --grid-ca";
    private static final int DNS_NAME = 2;

    private final Identity identity;
    private final TrustManager[] authorities;

    public GridTls(Identity identity, Path authorityFile) {
        this.identity = identity;
        this.authorities = trust(Identity.certificates(authorityFile));
    }

    /** See {@link Identity#reload}. The authorities stay as they were read. */
    public void reload() {
        identity.reload();
    }

    /** The worker's side. */
    public ServerCredentials serverCredentials() {
        return TlsServerCredentials.newBuilder()
                .keyManager(identity.keyManager())
                .trustManager(authorities)
                .clientAuth(TlsServerCredentials.ClientAuth.REQUIRE)
                .build();
    }

    /** The scheduler's side, for a channel whose authority is {@link #WORKER_NAME}. */
    public ChannelCredentials channelCredentials() {
        return TlsChannelCredentials.newBuilder()
                .keyManager(identity.keyManager())
                .trustManager(authorities)
                .build();
    }

    /** Whether the caller's certificate, which TLS has verified, is a scheduler's. */
    public static boolean isScheduler(ServerCall<?, ?> call) {
        SSLSession session = call.getAttributes().get(Grpc.TRANSPORT_ATTR_SSL_SESSION);
        try {
            Collection<List<?>> names = session == null
                    ? null
                    : ((X509Certificate) session.getPeerCertificates()[0]).getSubjectAlternativeNames();
            return names != null && names.contains(List.of(DNS_NAME, SCHEDULER_NAME));
        } catch (SSLPeerUnverifiedException | CertificateParsingException e) {
            return false;
        }
    }

    private static TrustManager[] trust(X509Certificate[] certificates) {
        try {
            KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
            store.load(null, null);
            for (int i = 0; i < certificates.length; i++) {
                store.setCertificateEntry("authority-" + i, certificates[i]);
            }
            TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            factory.init(store);
            return factory.getTrustManagers();
        } catch (GeneralSecurityException | IOException e) {
            throw new SetupException("cannot trust the certificates of --grid-ca: " + e.getMessage(), e);
        }
    }
}
