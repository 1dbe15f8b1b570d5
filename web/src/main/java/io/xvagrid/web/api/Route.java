package io.xvagrid.web.api;

import com.google.common.base.CaseFormat;
import com.google.common.collect.ImmutableList;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import io.xvagrid.scheduler.access.Operation;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.JobStatus;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A method and a path that make one of JobService's calls. The request's fields are in the path where it names them,
 * and otherwise in the body of a POST or in the query.
 *
 * @param template such as /v1/jobs/{jobId}:cancel
 */
public record Route(String method, String template, Operation operation, Reply reply, Pattern pattern) {
    /** What a route sends. */
    public enum Reply {
        MESSAGE,
        EVENTS,
        RESULT,
        RESULT_BYTES,
        FILE_NAMES,
        FILE
    }

    private static final Pattern VARIABLE = Pattern.compile("\\{(\\w+)}");

    public static final ImmutableList<Route> ALL = Stream.concat(
                    Arrays.stream(Operation.values()).map(Route::of),
                    Stream.of(
                            of("GET /v1/jobs/{jobId}/files", Operation.GET_JOB_RESULT, Reply.FILE_NAMES),
                            of("GET /v1/jobs/{jobId}/files/{name}", Operation.GET_JOB_RESULT, Reply.FILE)))
            .collect(ImmutableList.toImmutableList());

    public boolean matches(String path) {
        return pattern.matcher(path).matches();
    }

    MethodDescriptor rpc() {
        return rpcOf(operation);
    }

    List<String> variableNames() {
        return VARIABLE.matcher(template)
                .results()
                .map(variable -> variable.group(1))
                .toList();
    }

    /** Of a path that matches. */
    Map<String, String> variables(String path) {
        Map<String, String> values = new LinkedHashMap<>();
        Matcher matcher = pattern.matcher(path);
        if (matcher.matches()) {
            variableNames().forEach(name -> values.put(name, matcher.group(name)));
        }
        return values;
    }

    boolean hasBody() {
        return method.equals("POST");
    }

    /** Whether the job may come as files. */
    boolean takesUpload() {
        return fieldsOutsidePath().stream()
                .anyMatch(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                        && field.getMessageType().equals(Job.getDescriptor()));
    }

    List<FieldDescriptor> fieldsOutsidePath() {
        return rpc().getInputType().getFields().stream()
                .filter(field -> !variableNames().contains(field.getJsonName()))
                .toList();
    }

    private static Route of(Operation operation) {
        return switch (operation) {
            case SUBMIT_JOB -> of("POST /v1/jobs", operation, Reply.MESSAGE);
            case SUBMIT_WHAT_IF -> of("POST /v1/jobs/{baseJobId}:whatIf", operation, Reply.MESSAGE);
            case WATCH_JOB -> of("GET /v1/jobs/{jobId}:watch", operation, Reply.EVENTS);
            case GET_JOB_RESULT -> of("GET /v1/jobs/{jobId}/result", operation, Reply.RESULT);
            case DOWNLOAD_JOB_RESULT -> of("GET /v1/jobs/{jobId}/result:download", operation, Reply.RESULT_BYTES);
            default -> of(byConvention(rpcOf(operation)), operation, Reply.MESSAGE);
        };
    }

    /** The standard methods of Google's API guidelines, and a custom method for any other. */
    private static String byConvention(MethodDescriptor rpc) {
        String name = rpc.getName();
        String resource = rpc.getInputType().findFieldByName("job_id") == null ? "/v1/jobs" : "/v1/jobs/{jobId}";
        if (name.startsWith("List")) {
            return "GET /v1/" + lowerCamel(name.substring("List".length()));
        }
        if (name.startsWith("GetJob")) {
            String part = name.substring("GetJob".length());
            return "GET " + resource + (part.isEmpty() ? "" : "/" + lowerCamel(part));
        }
        return name.equals("DeleteJob")
                ? "DELETE " + resource
                : "POST " + resource + ":" + lowerCamel(name.replace("Job", ""));
    }

    private static Route of(String line, Operation operation, Reply reply) {
        String template = line.substring(line.indexOf(' ') + 1);
        Pattern pattern = Pattern.compile(VARIABLE.matcher(template).replaceAll("(?<$1>[^/:]+)"));
        return new Route(line.substring(0, line.indexOf(' ')), template, operation, reply, pattern);
    }

    private static MethodDescriptor rpcOf(Operation operation) {
        return JobStatus.getDescriptor()
                .getFile()
                .findServiceByName("JobService")
                .findMethodByName(operation.word());
    }

    private static String lowerCamel(String name) {
        return CaseFormat.UPPER_CAMEL.to(CaseFormat.LOWER_CAMEL, name);
    }
}
