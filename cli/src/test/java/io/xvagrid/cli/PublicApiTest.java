package io.xvagrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.Resources;
import com.google.common.reflect.ClassPath;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Descriptors.MethodDescriptor;
import io.xvagrid.client.XvaClient;
import io.xvagrid.v1.SubmitJobRequest;
import io.xvagrid.web.api.Route;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** What programs may rely on, a line for each part. Job fields and result columns are the messages' fields. */
class PublicApiTest {
    @Test
    void nothingReleasedHasChangedAndNothingNewIsUnlisted() throws IOException {
        List<String> listed = Resources.readLines(Resources.getResource("public-api.txt"), StandardCharsets.UTF_8);
        Set<String> present = new TreeSet<>();
        file(SubmitJobRequest.getDescriptor().getFile()).forEach(present::add);
        Xva.commandLine(Map.of()).getSubcommands().values().stream()
                .flatMap(PublicApiTest::command)
                .forEach(present::add);
        sdk().forEach(present::add);
        Route.ALL.forEach(route -> present.add("http " + route.method() + " " + route.template()));

        assertThat(listed.stream().filter(line -> !present.contains(line)))
                .as("released, so it must stay as it is")
                .isEmpty();
        listed.forEach(present::remove);
        assertThat(String.join("\n", present))
                .as("new, so add it to public-api.txt if it can be kept for good")
                .isEmpty();
    }

    private static Stream<String> file(FileDescriptor file) {
        if (!file.getPackage().equals("xva.v1")) {
            return Stream.empty();
        }
        return Stream.of(
                        file.getDependencies().stream().flatMap(PublicApiTest::file),
                        file.getMessageTypes().stream().flatMap(PublicApiTest::message),
                        file.getEnumTypes().stream().flatMap(PublicApiTest::values),
                        file.getServices().stream()
                                .flatMap(service -> service.getMethods().stream())
                                .map(PublicApiTest::rpc))
                .flatMap(lines -> lines);
    }

    private static Stream<String> message(Descriptor message) {
        return Stream.of(
                        message.getFields().stream().map(PublicApiTest::field),
                        message.getNestedTypes().stream().flatMap(PublicApiTest::message),
                        message.getEnumTypes().stream().flatMap(PublicApiTest::values))
                .flatMap(lines -> lines);
    }

    private static String field(FieldDescriptor field) {
        String type = switch (field.getType()) {
            case MESSAGE -> field.getMessageType().getFullName();
            case ENUM -> field.getEnumType().getFullName();
            default -> field.getType().name().toLowerCase(Locale.ROOT);
        };
        String label = field.isRepeated() ? " repeated" : field.hasPresence() ? " optional" : "";
        String oneof = field.getRealContainingOneof() == null
                ? ""
                : " in " + field.getRealContainingOneof().getName();
        return "field %s.%s = %d%s %s%s"
                .formatted(
                        field.getContainingType().getFullName(),
                        field.getJsonName(),
                        field.getNumber(),
                        label,
                        type,
                        oneof);
    }

    private static Stream<String> values(EnumDescriptor type) {
        return type.getValues().stream().map(value -> "enum " + value.getFullName() + " = " + value.getNumber());
    }

    private static String rpc(MethodDescriptor method) {
        return "rpc %s(%s) %s%s"
                .formatted(
                        method.getFullName(),
                        method.getInputType().getName(),
                        method.isServerStreaming() ? "stream " : "",
                        method.getOutputType().getName());
    }

    private static Stream<String> command(CommandLine command) {
        return command.getCommandSpec().options().stream()
                .filter(option -> !option.hidden())
                .flatMap(option -> Arrays.stream(option.names()))
                .map(name -> "command " + command.getCommandName() + " " + name);
    }

    private static Stream<String> sdk() throws IOException {
        return ClassPath.from(XvaClient.class.getClassLoader()).getAllClasses().stream()
                .filter(info -> info.getName().startsWith(XvaClient.class.getPackageName() + "."))
                .map(ClassPath.ClassInfo::load)
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .flatMap(PublicApiTest::members)
                .filter(member -> member.startsWith("public "))
                .map(member -> "java "
                        + member.substring("public ".length())
                                .replace("io.xvagrid.", "")
                                .replace("java.lang.", ""));
    }

    private static Stream<String> members(Class<?> type) {
        return Stream.of(
                        Stream.of("public " + type.getName()
                                + (type.isInterface()
                                        ? ""
                                        : " extends " + type.getSuperclass().getName())),
                        Arrays.stream(type.getDeclaredConstructors()).map(made -> made.toGenericString()),
                        Arrays.stream(type.getDeclaredMethods()).map(method -> method.toGenericString()),
                        Arrays.stream(type.getDeclaredFields()).map(field -> field.toGenericString()))
                .flatMap(lines -> lines);
    }
}
