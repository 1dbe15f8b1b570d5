package io.xvagrid.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.xvagrid.formats.yaml.MessageYaml;
import io.xvagrid.v1.Job;
import io.xvagrid.v1.NettingSet;
import io.xvagrid.v1.Trade;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded, so a failure repeats. */
class ReaderPropertiesTest {
    private static final Pattern WORD = Pattern.compile("[\\w./%-]+");
    private static final Pattern VALUE = Pattern.compile("(?<=>)[^<\\s]+(?=<)");
    private static final Pattern ELEMENT = Pattern.compile("(?s)<(\\w+)[^>]*(?<!/)>.{0,200}?</\\1>");
    private static final List<String> ODD_WORDS = List.of(
            "",
            "0",
            "-1",
            "1e999",
            "NaN",
            "99999999999",
            "0D",
            "1D",
            "999Y",
            "1T",
            "T",
            "2099-02-30",
            "1000-01-01",
            "2999-12-31",
            "\"",
            "'",
            ",",
            ";",
            "\n",
            "\0",
            "\u00e9",
            "\ud83d\ude00",
            "<",
            "&",
            "*a",
            "&a",
            "[",
            "{",
            "}",
            ": ",
            "- ",
            "true",
            "1,000",
            "03/04/2027");

    @Test
    void aDamagedFileIsReadOrRefusedAtAPlace() throws IOException {
        var random = new Random(1);
        for (byte[] seed : ReaderFuzzer.seeds()) {
            assertThat(ReaderFuzzer.read(seed)).isEmpty();
            int refused = 0;
            for (int i = 0; i < 300; i++) {
                String damaged = damage(new String(seed, UTF_8).substring(1), random);
                List<Problem> errors = ReaderFuzzer.read(((char) seed[0] + damaged).getBytes(UTF_8));
                assertThat(errors)
                        .as(damaged)
                        .allMatch(error -> error.place().file().equals("input")
                                && !error.message().isBlank());
                refused += errors.isEmpty() ? 0 : 1;
            }
            assertThat(refused).isBetween(1, 299);
        }
    }

    private static String damage(String text, Random random) {
        // In XML, damage to the markup gets no further than the parser, so most goes to values and whole elements.
        Pattern target = text.startsWith("<")
                ? List.of(WORD, VALUE, VALUE, ELEMENT, ELEMENT).get(random.nextInt(5))
                : WORD;
        var words = target.matcher(text).results().toList();
        var word = words.get(random.nextInt(words.size()));
        String replacement = random.nextBoolean()
                ? ODD_WORDS.get(random.nextInt(ODD_WORDS.size()))
                : words.get(random.nextInt(words.size())).group();
        return text.substring(0, word.start())
                + replacement
                + (random.nextInt(20) == 0 ? "" : text.substring(word.end()));
    }

    @Test
    void anyBookThatIsWrittenReadsBackTheSame(@TempDir Path directory) {
        var random = new Random(2);
        var files = new Drafts(directory);
        for (int i = 0; i < 200; i++) {
            Job book = Job.newBuilder()
                    .addTrades((Trade) any(Trade.newBuilder(), random))
                    .addNettingSets((NettingSet) any(NettingSet.newBuilder(), random))
                    .build();
            JobDraft draft = files.job(MessageYaml.of(book));
            assertThat(draft.errors()).as(MessageYaml.of(book)).isEmpty();
            assertThat(draft.job().build()).isEqualTo(book);
        }
    }

    private static Message any(Message.Builder message, Random random) {
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            for (int i = random.nextInt(3); i > 0; i--) {
                Object value = switch (field.getJavaType()) {
                    case MESSAGE -> any(message.newBuilderForField(field), random);
                    // A date in another spelling is respelt, so only a name may be a bare odd word.
                    case STRING ->
                        ODD_WORDS.get(random.nextInt(ODD_WORDS.size()))
                                + List.of(
                                                field.getName().matches("id|counterparty|netting_set") ? "" : " z",
                                                "null",
                                                " x",
                                                "\\",
                                                "#",
                                                "~")
                                        .get(random.nextInt(6));
                    case ENUM ->
                        field.getEnumType()
                                .getValues()
                                .get(1
                                        + random.nextInt(
                                                field.getEnumType().getValues().size() - 1));
                    case BOOLEAN -> random.nextBoolean();
                    case INT -> random.nextInt();
                    default -> Math.scalb(random.nextGaussian(), random.nextInt(120) - 60);
                };
                if (field.isRepeated()) {
                    message.addRepeatedField(field, value);
                } else {
                    message.setField(field, value);
                }
            }
        }
        return message.build();
    }
}
