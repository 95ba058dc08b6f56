package dev.frontrow.benchmarks.gpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RedactorTest {
    private final Redactor redactor = new Redactor(
            List.of("C:\\Users\\Jane Doe", "my settings.txt", "/", ""), List.of("jane", "Zo\u00eb", "den-pc"));

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/home/kim/.local/share/vulkan/icd.d/radeon.json",
                "/Users/Kim Lee/Library/Application Support/My Game",
                "/secret",
                "~/games/secret",
                "../secret",
                "games/secret/graphics.properties",
                "games\\secret",
                "D:\\Kim O'Lee\\Program Files (x86)\\Lee, Kim\\the driver.dll",
                "d:/Users/kim/secret",
                "\\\\server\\share\\Kim Lee\\secret",
                "\\\\?\\C:\\Users\\KIMLEE~1\\secret",
                "%LOCALAPPDATA%\\secret",
                "c:\\users\\jane\n     doe\\secret",
                "my settings.txt"
            })
    void aPathGoesWholeAndTheWordsAroundItStay(String path) {
        assertThat(redactor.redact("Could not read " + path + ": denied")).isEqualTo("Could not read [path]: denied");
        assertThat(redactor.redact("Bad (from " + path + ", line 2).")).isEqualTo("Bad (from [path], line 2).");
        assertThat(redactor.redact("file=\"" + path + "\" is bad")).isEqualTo("file=\"[path]\" is bad");
    }

    @Test
    void namesGoInAnyCaseButNotFromInsideAWord() {
        assertThat(redactor.redact("JANE@den-pc and ZO\u00cb in Janeiro"))
                .isEqualTo("[name]@[name] and [name] in Janeiro");
    }

    @Test
    void aVeryLongPathDoesNotOverflowTheStack() {
        assertThat(redactor.redact("/a b".repeat(10_000) + "c".repeat(10_000))).isEqualTo("[path]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "AMD Radeon RX 6800/6800 XT / 6900 XT (RADV NAVI21)",
                "llvmpipe Mesa 25.0.7-2~bpo12+1 (LLVM 15.0.6)",
                "docs/queue-priority.md has the setpriv command."
            })
    void whatDriversAndDoctorUsuallySayIsKept(String text) {
        assertThat(redactor.redact(text)).isEqualTo(text);
    }
}
