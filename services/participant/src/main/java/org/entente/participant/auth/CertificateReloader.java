package org.entente.participant.auth;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.io.ApplicationResourceLoader;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleRegistry;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.web.server.AbstractConfigurableWebServerFactory;
import org.springframework.boot.web.server.Ssl;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.web.server.WebServerSslBundle;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/**
 * Has the operator port take up a renewed certificate. Spring reloads only a named SSL bundle, so the files under
 * {@code server.ssl} are made one. Their content is compared at intervals, which also works where a file watcher does
 * not: behind a swapped symbolic link, or on a network share.
 */
@Component
class CertificateReloader implements WebServerFactoryCustomizer<AbstractConfigurableWebServerFactory>, AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(CertificateReloader.class);
    private static final String BUNDLE = "entente-operator";
    private static final long SECONDS_BETWEEN_LOOKS = 2;

    private final SslBundleRegistry bundles;
    private final ScheduledExecutorService timer;
    private volatile List<Integer> lastSeen = List.of();

    CertificateReloader(SslBundleRegistry bundles) {
        this.bundles = bundles;
        var threads = new CustomizableThreadFactory("certificate-");
        threads.setDaemon(true);
        timer = Executors.newSingleThreadScheduledExecutor(threads);
    }

    @Override
    public void customize(AbstractConfigurableWebServerFactory server) {
        Ssl files = server.getSsl();
        if (files == null || !files.isEnabled() || StringUtils.hasText(files.getBundle())) {
            return;
        }
        lastSeen = checksums(files);
        bundles.registerBundle(BUNDLE, WebServerSslBundle.get(files));
        Ssl named = Ssl.forBundle(BUNDLE);
        named.setClientAuth(files.getClientAuth());
        named.setServerNameBundles(files.getServerNameBundles());
        server.setSsl(named);
        var unused = timer.scheduleWithFixedDelay(
                () -> reloadIfChanged(files), SECONDS_BETWEEN_LOOKS, SECONDS_BETWEEN_LOOKS, SECONDS);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private void reloadIfChanged(Ssl files) {
        List<Integer> now = checksums(files);
        if (now.equals(lastSeen)) {
            return;
        }
        lastSeen = now;
        try {
            SslBundle renewed = WebServerSslBundle.get(files);
            requireMatchingKeys(renewed);
            bundles.updateBundle(BUNDLE, renewed);
            log.info("The operator port now uses the renewed certificate.");
        } catch (GeneralSecurityException | RuntimeException e) {
            log.warn(
                    "The operator port keeps its old certificate, since the new files cannot be used: {}",
                    e.toString());
        }
    }

    /** A renewal writes two files, one after the other. Between them, the pair would fail every handshake. */
    private static void requireMatchingKeys(SslBundle bundle) throws GeneralSecurityException {
        KeyStore store = Objects.requireNonNull(bundle.getStores().getKeyStore());
        String password = Objects.requireNonNullElse(
                bundle.getKey().getPassword(),
                Objects.requireNonNullElse(bundle.getStores().getKeyStorePassword(), ""));
        for (String alias : Collections.list(store.aliases())) {
            if (store.getKey(alias, password.toCharArray()) instanceof PrivateKey key
                    && !belongsTo(key, store.getCertificate(alias))) {
                throw new KeyException("The private key does not belong to the certificate.");
            }
        }
    }

    private static boolean belongsTo(PrivateKey key, Certificate certificate) throws GeneralSecurityException {
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "EC" -> "SHA256withECDSA";
                    case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        byte[] signed = signature.sign();
        signature.initVerify(certificate.getPublicKey());
        return signature.verify(signed);
    }

    private static List<Integer> checksums(Ssl files) {
        return Stream.of(files.getCertificate(), files.getCertificatePrivateKey(), files.getKeyStore())
                .filter(location -> StringUtils.hasText(location) && !PemContent.isPresentInText(location))
                .map(CertificateReloader::checksum)
                .toList();
    }

    private static int checksum(String location) {
        try {
            return Arrays.hashCode(
                    ApplicationResourceLoader.get().getResource(location).getContentAsByteArray());
        } catch (IOException missing) {
            // A file that has gone counts as a change, and loading it then says what is wrong.
            return 0;
        }
    }
}
