package dev.frontrow.memory;

import static dev.frontrow.memory.Engine.KIB;
import static dev.frontrow.memory.Engine.MIB;
import static dev.frontrow.memory.Engine.PAGEABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.settings.MemoryBudget;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class DumpTest {
    private static final String AWKWARD = "</title><script>&amp;]]>\"\\\n\0\ud800 %s é";

    @AutoClose
    private final Engine engine = new Engine(PAGEABLE);

    @Test
    void statisticsSortBytesByBandAndHeap() {
        List<GpuBuffer> all = List.of(
                engine.buffer(2 * MIB, Tag.renderTarget("pinned")),
                engine.buffer(64 * KIB, Tag.geometry("seen").expected(0)),
                engine.buffer(32 * KIB, Tag.geometry("cold beside it").expected(0)),
                engine.buffer(3 * MIB, Tag.geometry("expected")),
                engine.buffer(4 * MIB, Tag.geometry("cold").expected(0)),
                engine.buffer(5 * MIB, Tag.upload("staging")));
        engine.frames(2, all.get(1));

        MemoryStatistics statistics = engine.allocator.statistics();
        assertThat(statistics.video()).isEqualTo(new MemoryStatistics.Bands(2 * MIB, 256 * KIB, 3 * MIB, 4 * MIB, 0));
        assertThat(statistics.host()).isEqualTo(new MemoryStatistics.Bands(5 * MIB, 0, 0, 0, 0));
        assertThat(statistics.wastedBytes()).isEqualTo(160 * KIB);
        assertThat(statistics.coldBytesInHotBlocks()).isEqualTo(32 * KIB);
        assertThat(statistics.priorityCallNanos()).isPositive();
        Invariants.check(engine, all);
        all.forEach(GpuResource::close);
    }

    @Test
    void aNameStaysTextInTheDumpAndThePicture() throws Exception {
        assertThat(parse(engine.allocator.dumpSvg()).getDocumentElement().getTagName())
                .isEqualTo("svg");
        try (GpuImage image = engine.image(16, Tag.texture(AWKWARD).inGroup(AWKWARD))) {
            engine.frames(1, image);
            String escaped = "\"</title><script>&amp;]]>\\\"\\\\\\u000a\\u0000\\ud800 %s é\"";
            assertThat(engine.allocator.dumpJson())
                    .contains("\"name\": " + escaped, "\"group\": " + escaped, "\"mode\": \"pageable\"")
                    .contains("\"priority\": " + engine.priority(image));

            Document picture = parse(engine.allocator.dumpSvg());
            assertThat(picture.getElementsByTagName("script").getLength()).isZero();
            assertThat(picture.getElementsByTagName("title").item(0).getTextContent())
                    .isEqualTo("</title><script>&amp;]]>\"\\\ufffd\ufffd\ufffd %s é, 1.0 KiB");
        }
    }

    @Test
    void captureToolsGetANameAlsoAfterAMoveAndHoweverLongItIs() {
        String name = "é".repeat(100_000);
        try (var managed = GpuAllocator.create(
                        engine.gpu.device, engine.gpu.features, Engine.settings("memory.mode=managed"));
                GpuBuffer buffer = managed.createBuffer(
                        Engine.bufferInfo(KIB), Tag.geometry(name).movable())) {
            buffer.allowMoves(handle -> {});
            managed.setBudget(MemoryBudget.ofBytes(1));
            engine.frame(managed::recordMoves);
            assertThat(engine.driver.allocationNamed(name).orElseThrow().deviceLocal())
                    .isFalse();
        }
    }

    @Test
    void flightRecorderGetsEachFrameAndEachChangeOfPressure(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("memory.jfr");
        try (var recording = new Recording();
                GpuBuffer buffer = engine.buffer(4 * MIB, Tag.geometry("rock"))) {
            recording.start();
            engine.allocator.setBudget(MemoryBudget.ofBytes(MIB));
            engine.frames(3, buffer);
            recording.dump(file);
        }
        List<RecordedEvent> events = RecordingFile.readAllEvents(file);
        assertThat(named(events, "dev.frontrow.MemoryFrame").stream()
                        .map(e -> List.of(e.getLong("frame"), e.getLong("priorityCalls"), e.getLong("videoBytes"))))
                .containsExactly(List.of(0L, 1L, 4 * MIB), List.of(1L, 0L, 4 * MIB), List.of(2L, 0L, 4 * MIB));
        assertThat(named(events, "dev.frontrow.MemoryPressure").stream().map(e -> e.getString("pressure")))
                .containsExactly("CRITICAL");
    }

    private static List<RecordedEvent> named(List<RecordedEvent> events, String name) {
        return events.stream()
                .filter(event -> event.getEventType().getName().equals(name))
                .toList();
    }

    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
    }
}
