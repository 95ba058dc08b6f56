package dev.frontrow.render.draw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RadixSortTest {
    @Test
    void itAgreesWithTheJdksStableSortAndTouchesOnlyItsRange() {
        var random = new Random(3);
        var sorter = new RadixSort();
        for (int round = 0; round < 200; round++) {
            int mask = random.ints(1 + round % 5).reduce(-1, (a, b) -> a & b);
            int[] keys =
                    random.ints(1 + random.nextInt(300)).map(key -> key & mask).toArray();
            int from = random.nextInt(keys.length);
            int to = random.nextInt(from, keys.length + 1);
            long[] entries = IntStream.range(0, keys.length)
                    .mapToLong(i -> RadixSort.entry(keys[i], i))
                    .toArray();
            Integer[] expected = IntStream.range(0, keys.length).boxed().toArray(Integer[]::new);
            Arrays.sort(expected, from, to, (a, b) -> Integer.compareUnsigned(keys[a], keys[b]));

            sorter.sort(entries, from, to);

            assertThat(Arrays.stream(entries).mapToInt(RadixSort::valueOf)).containsExactly(expected);
        }
    }
}
