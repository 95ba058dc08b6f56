package dev.frontrow.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    private static final String CLEAN = "# Mine\nqueue.priority=realtime\nmemory.budget=1.5 GiB\ndevice=Arc™ A770\n";
    private static final Settings EXPECTED = Settings.defaults().toBuilder()
            .queuePriority(QueuePriority.REALTIME)
            .memoryBudget(MemoryBudget.ofBytes(3L << 29))
            .device("Arc™ A770")
            .build();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void everyEncodingAndLineEndingReadsTheSame(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String ending : List.of("\n", "\r\n", "\r")) {
                assertThat(read((mark + CLEAN.replace("\n", ending)).getBytes(Charset.forName(charset))))
                        .isEqualTo(EXPECTED);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\n  Queue.Priority : REALTIME \n\n! note\nmemory.budget 1.5\u00A0GiB\ndevice = 'Arc™ A770'",
                "key,value\nqueue.priority,realtime,,\n,,\n\"memory.budget\",\"1,5 GiB\"\ndevice,Arc™ A770",
                "sep=;\nSetting;Value\nqueue.priority;realtime\nmemory.budget;1,5 GiB\ndevice;Arc™ A770;",
                "queue.priority=realtime # or high\nmemory.budget=1.5 GiB#it's\ndevice=Arc™ A770\t# in C:\\users\\",
                "queue.priority,realtime,#fast\nmemory.budget='1.5 GiB' #\ndevice=\"Arc™ A770\" # \"mine\"",
                "queue.priority\trealtime\nmemory.budget=1.5 \\\n   GiB\ndevice=Arc\\u2122 A770"
            })
    void waysOfTypingAndExportingReadTheSame(String text) throws IOException {
        assertThat(read(text.getBytes(UTF_8))).isEqualTo(EXPECTED);
    }

    @ParameterizedTest
    @ValueSource(strings = {"[queue]", "queue.priority=soon", "queue.prio=low", "device=\\u12", "device=Gerät", "a\0b"})
    void aFaultyLineIsNamed(String line) {
        assertThatThrownBy(() -> read(("# Settings for the game\r\n\r\n" + line + "\r\n").getBytes(ISO_8859_1)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("game.properties, line 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {"GPU #2|GPU #2", "C# card|C# card", "'A # B'|A # B", "A \\# B|A # B", "GPU #2 # left|GPU #2"})
    void aHashThatIsPartOfANameIsKept(String written, String name) throws IOException {
        assertThat(read(("device=" + written).getBytes(UTF_8)))
                .isEqualTo(Settings.defaults().toBuilder().device(name).build());
    }

    @Test
    void aMissingFileOrAFolderIsNamed() {
        assertThatThrownBy(Settings.builder().file(folder.resolve("gone"))::build)
                .hasMessageEndingWith("gone does not exist");
        assertThatThrownBy(Settings.builder().file(folder)::build).hasMessageEndingWith("is a folder");
    }

    @Test
    void aMutatedFileIsReadOrRefusedInOneLineThatNamesIt() throws IOException {
        var random = new Random(7);
        byte[] telling = "=:,;\\\"'#%\n\r u0.-".getBytes(UTF_8);
        int refused = 0;
        for (int round = 0; round < 2000; round++) {
            byte[] bytes = CLEAN.getBytes(Charset.forName(round % 4 == 0 ? "UTF-16" : "UTF-8"));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(bytes.length);
                switch (random.nextInt(4)) {
                    case 0 -> bytes[at] = (byte) random.nextInt(256);
                    case 1 -> bytes[at] = telling[random.nextInt(telling.length)];
                    case 2 -> System.arraycopy(bytes, 0, bytes, at, random.nextInt(bytes.length - at));
                    default -> bytes = Arrays.copyOf(bytes, at + 1);
                }
            }
            try {
                read(bytes);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).contains("game.properties, line ").hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).as("both outcomes are reached").isBetween(200, 1800);
    }

    private Settings read(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("game.properties"), bytes);
        return Settings.builder().isolated().file(file).build();
    }
}
