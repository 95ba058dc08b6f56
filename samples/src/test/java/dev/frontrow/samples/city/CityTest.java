package dev.frontrow.samples.city;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.Camera;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureLayout;
import dev.frontrow.scene.TextureSource;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CityTest {
    private static final City CITY = new City(City.USUAL_BLOCKS, City.USUAL_DETAIL);

    @Test
    void theCityHasGigabytesOfTexturesInClearAir() {
        assertThat(CITY.textureBytes()).isGreaterThan(8L << 30);
        assertThat(CITY.environment().hazeDistance()).isInfinite();
        assertThat(CITY.camera().lens().far()).isGreaterThan(2f * CITY.side());
    }

    @Test
    void theFlightClearsEveryRoof() {
        var plan = new StreetPlan(City.USUAL_BLOCKS);
        Camera camera = CITY.camera();
        float radius = camera.eye().distance(CITY.side() / 2f, camera.eye().y(), CITY.side() / 2f);

        assertThat(plan.buildings)
                .filteredOn(at ->
                        Math.abs(Math.hypot(at.x() - CITY.side() / 2f, at.z() - CITY.side() / 2f) - radius) < 40)
                .isNotEmpty()
                .allMatch(at -> at.height() + 10 < camera.eye().y());
    }

    @Test
    void aSmallLevelIsPaintedAloneAndIsAsBrightAsTheLargest() {
        List<City.Site> sites = CITY.sites();
        for (int i = 0; i < sites.size(); i += sites.size() / 6) {
            TextureSource source = sites.get(i).texture().source();

            assertThat(meanGreen(source, 4)).as("site %d", i).isCloseTo(meanGreen(source, 0), within(10.0));
        }
    }

    private static double meanGreen(TextureSource source, int level) {
        TextureLayout layout = source.layout(Set.of(TextureFormat.RGBA8));
        ByteBuffer texels = ByteBuffer.allocateDirect(layout.bytes(level));
        source.decodeLevels(layout, level, 1, texels);
        return IntStream.range(0, texels.capacity() / 4)
                .map(texel -> texels.get(4 * texel + 1) & 255)
                .average()
                .orElseThrow();
    }
}
