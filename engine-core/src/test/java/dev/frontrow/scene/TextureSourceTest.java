package dev.frontrow.scene;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TextureSourceTest {
    @Test
    void aSourceThatKnowsOnlyWholeDecodingStillSuppliesAnyRangeOfLevels() {
        var layout = new TextureLayout(TextureFormat.RGBA8, 4, 2, 3);
        TextureSource source = new TextureSource() {
            @Override
            public TextureLayout layout(Set<TextureFormat> supported) {
                return layout;
            }

            @Override
            public void decode(TextureLayout chosen, ByteBuffer destination) {
                assertThat(destination.isDirect()).isTrue();
                assertThat(destination.remaining()).isEqualTo(44);
                while (destination.hasRemaining()) {
                    destination.put((byte) destination.position());
                }
            }
        };

        for (int[] range : new int[][] {{0, 3, 0, 43}, {1, 2, 32, 43}, {1, 1, 32, 39}, {2, 1, 40, 43}}) {
            ByteBuffer levels = ByteBuffer.allocateDirect(layout.bytes(range[0], range[1]));
            source.decodeLevels(layout, range[0], range[1], levels);

            assertThat(new int[] {levels.get(0), levels.get(levels.capacity() - 1)})
                    .containsExactly(range[2], range[3]);
        }
    }
}
