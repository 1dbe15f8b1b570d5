package io.xvagrid.scheduler.access;

import com.google.common.base.Splitter;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import io.xvagrid.cluster.Digests;
import io.xvagrid.cluster.SecretFiles;
import io.xvagrid.cluster.SetupException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The bearer tokens, given as lines of {@code TENANT TOKEN [ROLES]}. Only their hashes are kept and compared, so that
 * neither a lookup's time nor a message gives one away. Thread-safe.
 */
public final class Tokens {
    private static final Logger log = LoggerFactory.getLogger(Tokens.class);
    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,}");

    /** An editor empties or removes a file for a moment as it saves it. */
    private static final Duration SAVING = Duration.ofMillis(250);

    private record Grant(String tenant, Set<Role> roles) {}

    private final @Nullable Path file;
    private volatile Map<String, Grant> grantByHash;
    private String lastComplaint = "";

    private Tokens(@Nullable Path file, String text, String source) {
        this.file = file;
        grantByHash = parse(text, source);
        if (grantByHash.isEmpty()) {
            throw new SetupException(source + " holds no token; each line is a tenant, a space and a token");
        }
    }

    public static Tokens read(Path file) {
        return new Tokens(file, SecretFiles.read(file), file.toString());
    }

    /** The source names where the text came from, for messages. */
    public static Tokens of(String text, String source) {
        return new Tokens(null, text, source);
    }

    /** Takes up a changed file. One that is emptied or removed revokes every token; a broken one changes nothing. */
    synchronized void reload() {
        if (file == null) {
            return;
        }
        try {
            Map<String, Grant> grants = load(file);
            if (grants.isEmpty() && !grantByHash.isEmpty()) {
                Uninterruptibles.sleepUninterruptibly(SAVING);
                grants = load(file);
            }
            if (grants.isEmpty() && !grantByHash.isEmpty()) {
                log.warn("Every token is revoked, since {} is empty or gone", file);
            }
            grantByHash = grants;
            lastComplaint = "";
        } catch (SetupException e) {
            String complaint = String.valueOf(e.getMessage());
            if (!complaint.equals(lastComplaint)) {
                log.error("Keeping the tokens as they were: {}", complaint);
            }
            lastComplaint = complaint;
        }
    }

    Optional<Caller> holderOf(String token) {
        String hash = hash(token);
        return Optional.ofNullable(grantByHash.get(hash))
                .map(grant -> new Caller(
                        grant.tenant(),
                        "token:" + hash.substring(0, 8),
                        grant.roles(),
                        () -> grant.equals(grantByHash.get(hash))));
    }

    private static Map<String, Grant> load(Path file) {
        return Files.notExists(file) ? Map.of() : parse(SecretFiles.read(file), file.toString());
    }

    private static Map<String, Grant> parse(String text, String source) {
        Map<String, Grant> grants = new HashMap<>();
        List<String> errors = new ArrayList<>();
        List<String> lines = text.lines().map(String::strip).toList();
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).isEmpty() || lines.get(i).startsWith("#")) {
                continue;
            }
            String[] words = lines.get(i).split("\\s+", -1);
            String place = source + ", line " + (i + 1) + ": ";
            Set<Optional<Role>> roles = Splitter.on(',')
                    .splitToStream(words.length > 2 ? words[2] : Role.SUBMITTER.word())
                    .map(Role::of)
                    .collect(Collectors.toSet());
            if (words.length < 2 || words.length > 3) {
                errors.add(place + "expected a tenant, a space and a token, and perhaps a space and roles");
            } else if (!Caller.TENANT.matcher(words[0]).matches()) {
                errors.add(place + "a tenant is up to 63 letters, digits, dots, dashes and underscores");
            } else if (!TOKEN.matcher(words[1]).matches()) {
                errors.add(place + "a token is at least 16 ASCII characters; make one with: openssl rand -hex 32");
            } else if (roles.contains(Optional.<Role>empty())) {
                errors.add(place + "the roles are reader, submitter and operator, with commas between");
            } else {
                Grant grant = new Grant(
                        words[0], roles.stream().map(Optional::orElseThrow).collect(Collectors.toSet()));
                if (grants.putIfAbsent(hash(words[1]), grant) != null) {
                    errors.add(place + "an earlier line has the same token");
                }
            }
        }
        if (!errors.isEmpty()) {
            throw new SetupException(String.join("\n", errors));
        }
        return Map.copyOf(grants);
    }

    private static String hash(String token) {
        return Digests.sha256(ByteString.copyFromUtf8(token));
    }
}
