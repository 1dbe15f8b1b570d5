package io.xvagrid.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import io.xvagrid.formats.result.Report;
import io.xvagrid.formats.text.Resources;
import io.xvagrid.v1.JobResult;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The console's files, and the content security policy that they run under. */
final class Console {
    private static final String RESOURCES = "/io/xvagrid/web/console/";
    private static final List<String> SCRIPTS =
            List.of("main", "api", "dom", "format", "jobs", "job", "submit", "predeal", "tickets", "quote", "grid");

    record File(String type, ByteBuffer bytes) {
        File(String type, String text) {
            this(type + "; charset=utf-8", ByteBuffer.wrap(text.getBytes(UTF_8)));
        }

        ByteBuffer content() {
            return bytes.asReadOnlyBuffer();
        }
    }

    private final Map<String, File> files = new HashMap<>();
    private final String policy;

    Console() {
        files.put("/", new File("text/html", Resources.text(RESOURCES + "index.html")));
        add("console.css", "text/css");
        add("icon.svg", "image/svg+xml");
        SCRIPTS.forEach(name -> add(name + ".js", "text/javascript"));
        // A report is shown in a frame that inherits this policy. Every report has the same script and style.
        String report = emptyReport();
        policy = String.join(
                "; ",
                "default-src 'none'",
                "script-src 'self' " + hashOf("script", report),
                "style-src 'self' " + hashOf("style", report),
                "img-src 'self' data:",
                "connect-src 'self'",
                "frame-src blob:",
                "base-uri 'none'",
                "form-action 'none'",
                "frame-ancestors 'none'");
    }

    Optional<File> file(String path) {
        return Optional.ofNullable(files.get(path));
    }

    String policy() {
        return policy;
    }

    private void add(String name, String type) {
        files.put("/console/" + name, new File(type, Resources.text(RESOURCES + name)));
    }

    private static String emptyReport() {
        var page = new ByteArrayOutputStream();
        try {
            Report.write(JobResult.getDefaultInstance(), List.of(), page);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return page.toString(StandardCharsets.UTF_8);
    }

    private static String hashOf(String element, String page) {
        int start = page.indexOf("<" + element + ">") + element.length() + 2;
        String content = page.substring(start, page.indexOf("</" + element + ">", start));
        byte[] hash = Hashing.sha256().hashString(content, UTF_8).asBytes();
        return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    }
}
