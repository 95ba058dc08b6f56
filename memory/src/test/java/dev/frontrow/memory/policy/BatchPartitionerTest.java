package dev.frontrow.memory.policy;

import static dev.frontrow.memory.policy.FakeBlocks.KIB;
import static dev.frontrow.memory.policy.FakeBlocks.MIB;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BatchPartitionerTest {
    private final Random random = new Random(1);

    /** Some 250 blocks can at best have a spread of 26 on the plain, and of 33 in the tower. */
    @ParameterizedTest
    @CsvSource({"1000, 0, 1000, 30", "100, 6400, 100, 38", "0, 0, 0, 0"})
    void everyItemGetsOneCompactGroupOfAboutABlockThatItFitsIn(int x, int y, int z, double mostSpread) {
        List<Suballocation> items = Stream.generate(() -> new Suballocation(
                        1 + random.nextLong(200 * KIB),
                        16L << random.nextInt(8),
                        new UsageSphere(x * random.nextFloat(), y * random.nextFloat(), z * random.nextFloat(), 0)))
                .limit(5000)
                .toList();
        List<List<Suballocation>> groups = BatchPartitioner.groups(items, 2 * MIB);

        List<Suballocation> all = groups.stream().flatMap(List::stream).toList();
        assertThat(all.size()).isEqualTo(items.size()).isEqualTo(new HashSet<>(all).size());
        assertThat(groups)
                .allSatisfy(group -> assertThat(BatchPartitioner.span(group)).isBetween(MIB, 3 * MIB));
        var shelf = new FakeBlocks();
        groups.forEach(group -> shelf.block(BatchPartitioner.span(group), true, group));
        assertThat(shelf.registry.blocks().stream()
                        .mapToDouble(block -> Math.sqrt(block.centroid.spreadSquared()))
                        .average()
                        .orElseThrow())
                .isLessThanOrEqualTo(mostSpread);
    }

    @Test
    void itemsWithNoPlaceStayInTheOrderOfLoading() {
        List<Suballocation> items =
                Stream.generate(() -> FakeBlocks.item(MIB / 2, null)).limit(12).toList();
        assertThat(BatchPartitioner.groups(items, 2 * MIB))
                .containsExactly(items.subList(0, 4), items.subList(4, 8), items.subList(8, 12));
    }

    @Test
    void blocksGrowWithTheBytesHeldFromTwoMibToSixtyFour() {
        var registry = new BlockRegistry(4096, false);
        assertThat(Stream.of(0L, 1L << 30, 4L << 30, 1L << 40).map(registry::blockSize))
                .containsExactly(2 * MIB, 2 * MIB, 8 * MIB, 64 * MIB);
    }
}
