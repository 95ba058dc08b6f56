package dev.frontrow.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MipStreamerTest {
    private static final int TAIL = 5;

    /** Each level is four times the next, and the tail takes 1 byte. */
    private static final long[] BYTES = {1024, 256, 64, 16, 4, 1};

    private final MipStreamer streamer = new MipStreamer();
    private final List<String> heard = new ArrayList<>();
    private final List<Poster> posters = new ArrayList<>();

    private final class Poster implements StreamedTexture.Listener {
        final String name;
        final StreamedTexture texture;
        int requested = StreamedTexture.NONE;
        boolean busy;

        Poster(String name, int resident) {
            this.name = name;
            texture = streamer.add(BYTES, resident, this);
            posters.add(this);
        }

        @Override
        public boolean load(int level) {
            return request("load", level);
        }

        @Override
        public boolean drop(int level) {
            return request("drop", level);
        }

        @Override
        public void cancel() {
            heard.add("cancel " + name);
            requested = StreamedTexture.NONE;
        }

        void complete() {
            if (requested != StreamedTexture.NONE) {
                requested = StreamedTexture.NONE;
                texture.complete();
            }
        }

        private boolean request(String what, int level) {
            assertThat(requested).isEqualTo(StreamedTexture.NONE);
            if (!busy) {
                heard.add(what + " " + name + " " + level);
                requested = level;
            }
            return !busy;
        }
    }

    private void settle(long budget, Runnable wishes) {
        for (int i = 0; i < 10; i++) {
            wishes.run();
            streamer.update(budget);
            posters.forEach(Poster::complete);
        }
    }

    @Test
    void loadsComeBlurriestFirstAndTailsLast() {
        new Poster("unwanted", StreamedTexture.NONE);
        new Poster("soft", 2).texture.want(1.5f, 1);
        new Poster("hidden", 2).texture.want(0.9f, 0.25f);
        new Poster("blurry", TAIL).texture.want(2, 1);

        streamer.update(10_000);

        assertThat(heard).containsExactly("load blurry 2", "load soft 1", "load hidden 0", "load unwanted 5");
        assertThat(streamer.pendingRequests()).isEqualTo(4);
        assertThat(streamer.wantedBytes()).isEqualTo(1 + 256 + 1024 + 64);
    }

    @Test
    void aShortBudgetTakesTheSameNumberOfLevelsFromEverything() {
        IntStream.range(0, 8).forEach(i -> new Poster("poster " + i, TAIL));

        settle(
                400,
                () -> IntStream.range(0, 8).forEach(i -> posters.get(i).texture.want(i % 2, 1)));

        assertThat(posters).map(poster -> poster.texture.residentLevel()).containsExactly(2, 3, 2, 3, 2, 3, 2, 3);
    }

    @Test
    void unwantedLevelsStayUntilTheirRoomIsNeededAndTheOldestGoFirst() {
        var old = new Poster("old", TAIL);
        var recent = new Poster("recent", TAIL);
        var next = new Poster("next", TAIL);
        settle(700, () -> old.texture.want(1, 1));
        settle(700, () -> recent.texture.want(1, 1));
        settle(700, () -> {});
        assertThat(heard).containsExactly("load old 1", "load recent 1");

        settle(700, () -> next.texture.want(1, 1));

        assertThat(posters).map(poster -> poster.texture.residentLevel()).containsExactly(2, 1, 1);
    }

    @Test
    void aLoadThatIsNoLongerWantedIsCancelledButAnExpectationHolds() {
        new Poster("glimpsed", TAIL).texture.want(0, 1);
        new Poster("expected", TAIL).texture.expect(0, 0.5f);

        IntStream.range(0, 24).forEach(i -> streamer.update(10_000));
        assertThat(heard).containsExactly("load glimpsed 0", "load expected 0", "cancel glimpsed");

        IntStream.range(0, 25).forEach(i -> streamer.update(10_000));
        assertThat(heard).endsWith("cancel expected");
    }

    @Test
    void theLargestImageGetsThroughAlthoughItDoesNotFitBesideTheOldOne() {
        var poster = new Poster("large", 1);

        settle(1200, () -> poster.texture.want(0, 1));

        assertThat(poster.texture.residentLevel()).isZero();
    }

    @Test
    void aWholeTextureIgnoresTheBudgetAndAFrozenOneNeverChanges() {
        new Poster("whole", TAIL).texture.setWhole(true);
        var frozen = new Poster("frozen", 2);
        frozen.texture.freeze();

        settle(0, () -> frozen.texture.want(0, 1));

        assertThat(heard).containsExactly("load whole 0");
    }

    @Test
    void aRefusalIsAskedAgainAtOnceAndAFailureAfterAPause() {
        var poster = new Poster("poster", TAIL);
        poster.busy = true;
        settle(10_000, () -> poster.texture.want(0, 1));
        assertThat(streamer.pendingRequests()).isOne();
        poster.busy = false;
        poster.texture.want(0, 1);
        streamer.update(10_000);
        poster.requested = StreamedTexture.NONE;
        poster.texture.fail();

        IntStream.range(0, 3).forEach(i -> settle(10_000, () -> poster.texture.want(0, 1)));
        assertThat(heard).hasSize(1);
        settle(10_000, () -> poster.texture.want(0, 1));
        assertThat(poster.texture.residentLevel()).isZero();
    }

    @Test
    void anySteadyWishesEndWithinTheBudgetAndWithNoMoreRequests() {
        var random = new Random(8);
        IntStream.range(0, 50).forEach(i -> new Poster("poster " + i, StreamedTexture.NONE));
        for (int round = 0; round < 100; round++) {
            long budget = 100L + random.nextInt(8000);
            double[] levels = random.doubles(50, -2, 7).toArray();
            double[] weights = random.doubles(50, 0.1, 1).toArray();
            for (int frame = 0; frame < 140; frame++) {
                if (frame == 120) {
                    heard.clear();
                }
                for (int i = 0; i < 50; i++) {
                    posters.get(i).texture.want((float) levels[i], (float) weights[i]);
                }
                streamer.update(budget);
                posters.stream().filter(poster -> random.nextBoolean()).forEach(Poster::complete);
            }
            assertThat(heard).as("round %d", round).isEmpty();
            assertThat(streamer.residentBytes())
                    .isLessThanOrEqualTo(budget)
                    .isEqualTo(posters.stream()
                            .mapToLong(poster -> BYTES[poster.texture.residentLevel()])
                            .sum());
        }
    }

    @Test
    void misuseThrows() {
        var poster = new Poster("poster", TAIL);
        List<Runnable> nonsense = List.of(
                () -> streamer.add(new long[] {1, 4}, 0, poster),
                () -> streamer.add(new long[0], StreamedTexture.NONE, poster),
                () -> streamer.add(BYTES, 6, poster),
                () -> streamer.update(-1),
                () -> poster.texture.want(Float.NaN, 1),
                () -> poster.texture.expect(0, 0));
        nonsense.forEach(call -> assertThatIllegalArgumentException().isThrownBy(call::run));
        assertThatIllegalStateException().isThrownBy(poster.texture::complete);

        poster.texture.remove();
        poster.texture.remove();

        assertThatIllegalStateException().isThrownBy(() -> poster.texture.want(0, 1));
        assertThat(streamer.residentBytes()).isZero();
    }
}
