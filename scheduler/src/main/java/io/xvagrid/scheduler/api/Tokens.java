package io.xvagrid.scheduler.api;

import com.google.protobuf.ByteString;
import io.xvagrid.cluster.Digests;
import io.xvagrid.cluster.SecretFiles;
import io.xvagrid.cluster.SetupException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bearer tokens, given as lines of {@code TENANT TOKEN}. Only their hashes are kept and compared, so that neither
 * a lookup's time nor a message gives one away. Thread-safe.
 */
public final class Tokens {
    private static final Logger log = LoggerFactory.getLogger(Tokens.class);
    private static final Pattern TENANT = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,62}");
    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,}");

    private final @Nullable Path file;
    private volatile Map<String, String> tenantByHash;
    private String lastComplaint = "";

    private Tokens(@Nullable Path file, Map<String, String> tenantByHash) {
        this.file = file;
        this.tenantByHash = tenantByHash;
    }

    public static Tokens read(Path file) {
        return new Tokens(file, load(file));
    }

    /** The source names where the text came from, for messages. */
    public static Tokens of(String text, String source) {
        return new Tokens(null, parse(text, source));
    }

    /** Takes up a changed file, so that tokens rotate without a restart. A broken file changes nothing. */
    public synchronized void reload() {
        if (file == null) {
            return;
        }
        try {
            tenantByHash = load(file);
            lastComplaint = "";
        } catch (SetupException e) {
            String complaint = String.valueOf(e.getMessage());
            if (!complaint.equals(lastComplaint)) {
                log.error("Keeping the tokens as they were: {}", complaint);
            }
            lastComplaint = complaint;
        }
    }

    Optional<String> tenantOf(String token) {
        return Optional.ofNullable(tenantByHash.get(hash(token)));
    }

    private static Map<String, String> load(Path file) {
        return parse(SecretFiles.read(file), file.toString());
    }

    private static Map<String, String> parse(String text, String source) {
        Map<String, String> tenants = new HashMap<>();
        List<String> errors = new ArrayList<>();
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
                continue;
            }
            String[] words = lines.get(i).split("\\s+", -1);
            String place = source + ", line " + (i + 1) + ": ";
            if (words.length != 2) {
                errors.add(place + "expected a tenant, a space and a token");
            } else if (!TENANT.matcher(words[0]).matches()) {
                errors.add(place + "a tenant is up to 63 letters, digits, dots, dashes and underscores");
            } else if (!TOKEN.matcher(words[1]).matches()) {
                errors.add(place + "a token is at least 16 ASCII characters; make one with: openssl rand -hex 32");
            } else if (tenants.putIfAbsent(hash(words[1]), words[0]) != null) {
                errors.add(place + "an earlier line has the same token");
            }
        }
        if (tenants.isEmpty() && errors.isEmpty()) {
            errors.add(source + " holds no token; each line is a tenant, a space and a token");
        }
        if (!errors.isEmpty()) {
            throw new SetupException(String.join("\n", errors));
        }
        return Map.copyOf(tenants);
    }

    private static String hash(String token) {
        return Digests.sha256(ByteString.copyFromUtf8(token));
    }
}
