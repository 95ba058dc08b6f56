package dev.frontrow.assets.source;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DecoderBindingsTest {
    @Test
    void anLwjglWithOlderBindingsIsRefusedByName() {
        assertThat(DecoderBindings.problem("3.4.2-snapshot")).isEmpty();
        assertThat(DecoderBindings.problem("3.4.10+1")).isEmpty();
        assertThat(DecoderBindings.problem("3.4.1+2")).get().asString().contains("3.4.2", "3.4.1+2");
    }
}
