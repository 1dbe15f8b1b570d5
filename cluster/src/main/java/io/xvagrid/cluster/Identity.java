package io.xvagrid.cluster;

import io.grpc.ServerCredentials;
import io.grpc.TlsServerCredentials;
import io.grpc.util.AdvancedTlsX509KeyManager;
import io.grpc.util.CertificateUtils;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A certificate chain and its private key, read from PEM files and checked at once. */
public final class Identity {
    private static final Logger log = LoggerFactory.getLogger(Identity.class);

    private final Path certificateFile;
    private final Path keyFile;
    private final AdvancedTlsX509KeyManager manager = new AdvancedTlsX509KeyManager();
    private List<X509Certificate> current = List.of();
    private String lastComplaint = "";

    private Identity(Path certificateFile, Path keyFile) {
        this.certificateFile = certificateFile;
        this.keyFile = keyFile;
    }

    public static Identity read(Path certificateFile, Path keyFile) {
        Identity identity = new Identity(certificateFile, keyFile);
        identity.load();
        return identity;
    }

    /** Takes up a renewed certificate, for the connections to come. Files that are half replaced change nothing. */
    public synchronized void reload() {
        try {
            if (!List.of(certificates(certificateFile)).equals(current)) {
                load();
                log.info("Took up the new certificate in {}", certificateFile);
            }
            lastComplaint = "";
        } catch (SetupException e) {
            String complaint = String.valueOf(e.getMessage());
            if (!complaint.equals(lastComplaint)) {
                log.warn("Keeping the certificate as it was: {}", complaint);
            }
            lastComplaint = complaint;
        }
    }

    private synchronized void load() {
        X509Certificate[] chain = certificates(certificateFile);
        try {
            chain[0].checkValidity();
        } catch (CertificateException e) {
            throw new SetupException(certificateFile + ": the certificate is not valid now: " + e.getMessage(), e);
        }
        PrivateKey key = key(keyFile);
        if (!belongTogether(chain[0], key)) {
            throw new SetupException(keyFile + " is not the key of the certificate in " + certificateFile);
        }
        manager.updateIdentityCredentials(chain, key);
        current = List.of(chain);
    }

    /** For a port that asks its clients for no certificate. */
    public ServerCredentials serverCredentials() {
        return TlsServerCredentials.newBuilder().keyManager(keyManager()).build();
    }

    /** The same for a port that is not gRPC's. It too follows a renewal. */
    public SSLContext sslContext() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(new KeyManager[] {manager}, null, null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new SetupException("cannot use " + certificateFile + " for TLS: " + e.getMessage(), e);
        }
    }

    KeyManager keyManager() {
        return manager;
    }

    static X509Certificate[] certificates(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            X509Certificate[] certificates = CertificateUtils.getX509Certificates(in);
            if (certificates.length == 0) {
                throw new SetupException(file + " holds no PEM certificate");
            }
            return certificates;
        } catch (IOException | CertificateException e) {
            throw new SetupException("cannot read PEM certificates from " + file + ": " + e, e);
        }
    }

    private static PrivateKey key(Path file) {
        if (!Files.isReadable(file)) {
            throw new SetupException("cannot read the private key " + file);
        }
        try (InputStream in = Files.newInputStream(file)) {
            return CertificateUtils.getPrivateKey(in);
        } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
            // The cause is left out, since a parser's message may quote the key.
            throw new SetupException(file + " is not an unencrypted RSA or EC key in PKCS#8 (BEGIN PRIVATE KEY)."
                    + " Convert it with: openssl pkcs8 -topk8 -nocrypt");
        }
    }

    private static boolean belongTogether(X509Certificate certificate, PrivateKey key) {
        try {
            Signature signature =
                    Signature.getInstance(key.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(key);
            byte[] signed = signature.sign();
            signature.initVerify(certificate.getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException e) {
            return false;
        }
    }
}
