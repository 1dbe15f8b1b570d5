package io.xvagrid.scheduler;

import io.xvagrid.cluster.GridTls;
import io.xvagrid.cluster.Identity;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.UUID;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A certificate authority that writes PEM files. */
final class Authority {
    final Path file;
    private final Path directory;
    private final X500Name name = new X500Name("CN=" + UUID.randomUUID());
    private final KeyPair keys = newKeys();

    Authority(Path directory) throws Exception {
        this.directory = Files.createDirectories(directory);
        file = sign(
                "ca",
                certificate(name, keys, 1).addExtension(Extension.basicConstraints, true, new BasicConstraints(0)));
    }

    /** Writes NAME.crt and NAME.key, valid for that DNS name and for 127.0.0.1. */
    Identity issue(String dnsName, int daysLeft) throws Exception {
        KeyPair own = newKeys();
        GeneralNames names = new GeneralNames(new GeneralName[] {
            new GeneralName(GeneralName.dNSName, dnsName), new GeneralName(GeneralName.iPAddress, "127.0.0.1")
        });
        return Identity.read(
                sign(
                        dnsName,
                        certificate(new X500Name("CN=" + dnsName), own, daysLeft)
                                .addExtension(Extension.subjectAlternativeName, false, names)),
                write(dnsName + ".key", "PRIVATE KEY", own.getPrivate().getEncoded()));
    }

    GridTls member(String dnsName, Authority trusted) throws Exception {
        return new GridTls(issue(dnsName, 1), trusted.file);
    }

    private JcaX509v3CertificateBuilder certificate(X500Name subject, KeyPair own, int daysLeft) {
        return new JcaX509v3CertificateBuilder(
                name,
                BigInteger.valueOf(System.nanoTime()).abs(),
                Date.from(Instant.now().minus(Duration.ofDays(2))),
                Date.from(Instant.now().plus(Duration.ofDays(daysLeft))),
                subject,
                own.getPublic());
    }

    private Path sign(String fileName, org.bouncycastle.cert.X509v3CertificateBuilder certificate) throws Exception {
        var signer = new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate());
        return write(fileName + ".crt", "CERTIFICATE", certificate.build(signer).getEncoded());
    }

    private Path write(String fileName, String kind, byte[] content) throws IOException {
        return Files.writeString(
                directory.resolve(fileName),
                "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
                        .formatted(kind, Base64.getMimeEncoder().encodeToString(content)));
    }

    private static KeyPair newKeys() throws NoSuchAlgorithmException {
        return KeyPairGenerator.getInstance("EC").generateKeyPair();
    }
}
