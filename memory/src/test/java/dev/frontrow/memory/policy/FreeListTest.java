package dev.frontrow.memory.policy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FreeListTest {
    private static final int SIZE = 2000;

    private record Range(int offset, int size) {}

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void itTakesWhatASearchOfEveryByteWouldAndEndsInOnePiece(long seed) {
        var random = new Random(seed);
        var freeList = new FreeList(SIZE);
        var taken = new BitSet();
        var ranges = new ArrayList<Range>();
        for (int step = 0; step < 5000; step++) {
            int size = 1 + random.nextInt(100);
            int alignment = random.nextBoolean() ? 1 << random.nextInt(6) : 1 + random.nextInt(48);
            int lowest = lowestFit(taken, size, alignment);
            assertThat(freeList.fit(size, alignment)).isEqualTo(lowest >= 0);
            if (lowest >= 0) {
                assertThat(freeList.take(size, alignment)).isEqualTo(lowest);
                taken.set(lowest, lowest + size);
                ranges.add(new Range(lowest, size));
            }
            while (!ranges.isEmpty() && random.nextInt(5) < 2) {
                Range range = ranges.remove(random.nextInt(ranges.size()));
                freeList.give(range.offset, range.size);
                taken.clear(range.offset, range.offset + range.size);
            }
        }
        ranges.forEach(range -> freeList.give(range.offset, range.size));
        assertThat(freeList.take(SIZE, 1)).isZero();
        assertThat(freeList.fit(1, 1)).isFalse();
    }

    private static int lowestFit(BitSet taken, int size, int alignment) {
        for (int offset = 0; offset + size <= SIZE; offset += alignment) {
            int next = taken.nextSetBit(offset);
            if (next < 0 || next >= offset + size) {
                return offset;
            }
        }
        return -1;
    }
}
