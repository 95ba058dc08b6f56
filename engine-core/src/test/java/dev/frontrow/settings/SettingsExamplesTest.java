package dev.frontrow.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The code in docs/settings.md. */
class SettingsExamplesTest {
    @Test
    void aPlayersFileChangesOneChoiceAndLeavesTheOther(@TempDir Path folder) throws IOException {
        Path playersFile = Files.writeString(folder.resolve("graphics.properties"), "queue.priority = medium");

        Settings settings = Settings.builder()
                .queuePriority(QueuePriority.REALTIME)
                .memoryBudget(MemoryBudget.ofShare(0.8))
                .file(playersFile)
                .build();

        assertThat(settings.queuePriority()).isEqualTo(QueuePriority.MEDIUM);
        assertThat(settings.memoryBudget().limit(1000)).isEqualTo(800);

        Settings changed = settings.toBuilder().msaa(2).vsync(false).build();
        changed.save(playersFile);

        assertThat(Settings.builder().isolated().file(playersFile).build()).isEqualTo(changed);
    }
}
