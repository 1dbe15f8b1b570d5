package io.xvagrid.formats.yaml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.xvagrid.formats.InvalidInputException;
import io.xvagrid.formats.text.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonParserTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "\n\n {\"a\": [], \"b\": {}}\n",
                "{\"id\": \"007\", \"rate\": 1.50, \"big\": -1E+400, \"long\": 123456789012345678901234567890}",
                "{\"a\": null, \"b\": \"null\", \"c\": true, \"d\": \"\"}",
                "{\"a\": 1,\n \"a\": 2,\n\n \"<<\": {\"b\":\n 3}}",
                "{\"trades\": [\n{\"id\": \"é\\u00e9\\ud83d\\ude00\\n\\/\\\"# *x\"},\n[1,\n2]\n]}"
            })
    void jsonGivesTheNodesAndLinesThatYamlDoes(String text) {
        assertThat(JsonParser.parse(text)).contains(YamlParser.parseYaml(new TextFile("job.json", text), text));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{a: 1}",
                "{\"a\": 007}",
                "{\"a\": 1,}",
                "{\"a\": 1} # one",
                "{\"a\": 3%}",
                "{'a': [1}",
                "{\"a\": [",
                "{} {}"
            })
    void anythingElseIsLeftToYaml(String text) {
        assertThat(JsonParser.parse(text)).isEmpty();
    }

    @Test
    void deepNestingIsRefusedAsInYaml() {
        String text = "{\"a\": " + "[".repeat(40) + "]".repeat(40) + "}";
        assertThatThrownBy(() -> YamlParser.parse(new TextFile("job.json", text)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("limit of 32 levels");
    }
}
