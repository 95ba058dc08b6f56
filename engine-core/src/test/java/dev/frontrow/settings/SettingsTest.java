package dev.frontrow.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.frontrow.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void defaultsAskForHighAndFallBackToMedium() {
        assertThat(Settings.defaults())
                .hasToString(
                        "queue.priority=high, queue.fallback=medium, queue.try-unlisted=false, memory.mode=auto,"
                                + " memory.budget=driver, textures.streaming=auto, render.msaa=auto,"
                                + " render.anisotropy=auto, render.shadows=auto, render.vsync=auto, device=, validation=false, debug.labels=false");
        assertThat(Settings.defaults().device()).isEmpty();
    }

    @Test
    void laterSourcesWinWhateverTheOrderOfCalls() throws IOException {
        Path file = Files.writeString(folder.resolve("a.properties"), "device=file");
        var environment = Map.of("FRONTROW_DEVICE", "environment");
        var properties = Map.of("frontrow.device", "property");
        Settings.Builder builder = Settings.builder().file(file).device("game");

        assertThat(Settings.builder().device("game").isolated().build().device())
                .contains("game");
        assertThat(builder.build(Map.of(), Map.of()).device()).contains("file");
        assertThat(builder.build(environment, Map.of()).device()).contains("environment");
        assertThat(builder.build(environment, properties).device()).contains("property");
        builder.set("device=first").set("device=last").device("game");
        assertThat(builder.build(environment, properties).device()).contains("last");
    }

    @Test
    void aPlayersFileOverridesTheGamesChoices() throws IOException {
        Path playerFile = Files.writeString(folder.resolve("graphics.properties"), "memory.budget = 1.5 GiB");
        Settings settings = Settings.builder()
                .queuePriority(QueuePriority.REALTIME)
                .memoryBudget(MemoryBudget.ofShare(0.8))
                .file(playerFile)
                .build();

        assertThat(settings.memoryBudget()).isEqualTo(MemoryBudget.ofBytes(3L << 29));
    }

    @Test
    void anIsolatedBuilderLeavesOutSystemProperties() {
        System.setProperty("frontrow.memory.mode", "off");
        try {
            assertThat(Settings.load().memoryMode()).isEqualTo(MemoryMode.OFF);
            assertThat(Settings.builder().isolated().build()).isEqualTo(Settings.defaults());
            assertThat(Settings.defaults().toBuilder().build()).isEqualTo(Settings.defaults());
        } finally {
            System.clearProperty("frontrow.memory.mode");
        }
    }

    @Test
    void theEnvironmentIgnoresCaseSpacesBlanksAndOtherPeoplesVariables() {
        var environment = Map.of(
                "FRONTROW_QUEUE_PRIORITY", " RealTime ",
                "FRONTROW_QUEUE_TRY_UNLISTED", "1",
                "FRONTROW_MEMORY_MODE", "",
                "FRONTROW_HOME", "somewhere");

        assertThat(Settings.builder().build(environment, Map.of()))
                .isEqualTo(Settings.defaults().toBuilder()
                        .queuePriority(QueuePriority.REALTIME)
                        .tryUnlisted(true)
                        .build());
    }

    @Test
    void aBadValueNamesTheKeyTheSourceAndWhatIsAllowed() {
        assertThatThrownBy(() -> Settings.builder().build(Map.of("FRONTROW_QUEUE_PRIORITY", "urgent"), Map.of()))
                .isInstanceOf(BadInputException.class)
                .hasMessage("queue.priority cannot be \"urgent\" (from the environment variable"
                        + " FRONTROW_QUEUE_PRIORITY). Use one of low, medium, high, realtime.");
    }

    @ParameterizedTest
    @CsvSource({"queue.priorty,queue.priority", "budget,memory.budget", "validate,validation", "mode,memory.mode"})
    void anUnknownKeySuggestsTheNearest(String typed, String meant) {
        assertThatThrownBy(() -> Settings.builder().set(typed + "=1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll(typed, "--set", "Did you mean " + meant + "?");
    }

    @Test
    void aKeyThatResemblesNoneListsThemAll() {
        assertThatThrownBy(() -> Settings.builder().set("fullscreen=true"))
                .hasMessageContainingAll("\"fullscreen\"", "The settings are queue.priority, ", "debug.labels.");
    }

    @Test
    void aMisspeltSystemPropertyIsRefused() {
        assertThatThrownBy(() -> Settings.builder().build(Map.of(), Map.of("frontrow.queue.priorty", "low")))
                .hasMessageContainingAll("frontrow.queue.priorty", "queue.priority");
    }

    @Test
    void aFallbackAboveThePriorityIsAContradictionUnlessItIsTheDefault() {
        Settings.Builder low = Settings.builder().isolated().queuePriority(QueuePriority.LOW);

        assertThat(low.build().queueFallback()).isEqualTo(QueueFallback.MEDIUM);
        assertThatThrownBy(low.set("queue.fallback=high")::build)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("queue.fallback=high (from --set)", "queue.priority=low (from the game)");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "512M|536870912",
                "1.5 GiB|1610612736",
                "1,5gb|1610612736",
                "50 %|2147483648",
                "8G|4294967296",
                "Driver|4294967296",
                "1000B|1000",
                ".5k|512"
            })
    void aBudgetCapsTheDriversAndPrintsAsItIsRead(String text, long limit) {
        MemoryBudget budget = MemoryBudget.parse(text);

        assertThat(budget.limit(4L << 30)).isEqualTo(limit);
        assertThat(MemoryBudget.parse(budget.toString())).isEqualTo(budget);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "512", "0M", "-1G", "101%", "0%", "1,024M", "NaN%", "99999999999T", "G", "0.1B"})
    void aBudgetThatIsSenselessOrAmbiguousIsRefused(String text) {
        assertThatThrownBy(() -> MemoryBudget.parse(text)).isInstanceOf(BadInputException.class);
    }

    @Test
    void aBudgetOutOfRangeInCodeIsMisuse() {
        assertThatIllegalArgumentException().isThrownBy(() -> MemoryBudget.ofShare(Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> MemoryBudget.ofBytes(0));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "render.msaa=4X|render.msaa=4,", "render.msaa=off|render.msaa=1,",
                        "render.anisotropy=x16|render.anisotropy=16,",
                "render.shadows=12,5 m|render.shadows=12.5,", "render.shadows=100|render.shadows=100,",
                        "render.shadows=off|render.shadows=0,",
                "render.vsync=No|render.vsync=off,", "render.vsync=1|render.vsync=on,"
            })
    void qualityIsReadAsMenusSpellIt(String typed, String read) {
        assertThat(Settings.builder().isolated().set(typed).build().toString()).contains(read);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "render.msaa=3",
                "render.msaa=on",
                "render.anisotropy=17",
                "render.shadows=-1",
                "render.shadows=NaN",
                "render.shadows=1,500",
                "render.shadows=on",
                "render.vsync=2"
            })
    void qualityOutOfRangeIsRefused(String typed) {
        assertThatThrownBy(() -> Settings.builder().set(typed))
                .isInstanceOf(BadInputException.class)
                .hasMessageEndingWith("off or auto.");
    }

    @Test
    void qualityIsLeftToTheGameUntilItIsSet() {
        Settings set = Settings.builder()
                .isolated()
                .msaa(2)
                .anisotropy(3)
                .shadows(50)
                .vsync(false)
                .build();
        Settings unset = set.toBuilder()
                .set("render.msaa=auto")
                .set("render.anisotropy=auto")
                .set("render.shadows=auto")
                .set("render.vsync=auto")
                .build();

        assertThat(set.msaa()).hasValue(2);
        assertThat(set.anisotropy()).hasValue(3);
        assertThat(set.shadows()).hasValue(50);
        assertThat(set.vsync()).contains(false);
        assertThat(unset).isEqualTo(Settings.defaults());
        assertThat(unset.vsync()).isEmpty();
        assertThatThrownBy(() -> Settings.builder().msaa(3)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Settings.builder().shadows(Float.NaN)).isInstanceOf(IllegalArgumentException.class);
    }
}
