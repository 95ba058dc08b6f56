package dev.frontrow.render.present;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a compositor that recites its answers. The client's objects are the registry, 2, and then 3, 4 and so on. */
class WaylandCompositorTest {
    @TempDir
    Path folder;

    private final ByteBuffer answers = ByteBuffer.allocate(1024).order(ByteOrder.nativeOrder());

    private void event(int object, int opcode, int... arguments) {
        answers.putInt(object).putInt(((8 + 4 * arguments.length) << 16) | opcode);
        for (int argument : arguments) {
            answers.putInt(argument);
        }
    }

    private void global(int name, String kind) {
        int padded = (kind.length() + 4) & ~3;
        answers.putInt(2).putInt((20 + padded) << 16).putInt(name).putInt(kind.length() + 1);
        answers.put(kind.getBytes(UTF_8)).put(new byte[padded - kind.length()]).putInt(1);
    }

    private Map<String, String> environment() {
        return Map.of("XDG_RUNTIME_DIR", folder.toString(), "WAYLAND_DISPLAY", "socket");
    }

    private WaylandCompositor ask() throws IOException {
        try (var server = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
            server.bind(UnixDomainSocketAddress.of(folder.resolve("socket")));
            var asked = CompletableFuture.supplyAsync(() -> WaylandCompositor.ask(environment()));
            try (SocketChannel client = server.accept()) {
                client.write(answers.flip());
                return asked.join();
            }
        }
    }

    @Test
    void itFindsTheFifoProtocolAndTheFastestCurrentMode() throws IOException {
        global(10, "wl_output");
        global(11, "wp_fifo_manager_v1");
        global(12, "wl_output");
        event(3, 0, 0);
        event(4, 1, 1, 2560, 1440, 143_912);
        event(4, 1, 2, 1920, 1080, 240_000);
        event(5, 1, 3, 1920, 1080, 59_940);
        event(6, 0, 0);

        assertThat(ask()).isEqualTo(new WaylandCompositor(true, 143_912));
    }

    @Test
    void aDisplayWithNoRateCountsAsSixtyHertz() throws IOException {
        global(10, "wl_output");
        global(11, "wp_fifo_manager_v1");
        event(3, 0, 0);
        event(4, 1, 1, 640, 480, 0);
        event(5, 0, 0);

        assertThat(ask()).isEqualTo(new WaylandCompositor(true, 60_000));
    }

    @Test
    void aCompositorThatFallsSilentIsGivenUp() throws IOException {
        global(11, "wp_fifo_manager_v1");

        assertThat(ask()).isEqualTo(WaylandCompositor.UNKNOWN);
    }

    @Test
    void anEventThatIsCutShortOrNoCompositorAtAllIsNoError() throws IOException {
        assertThat(WaylandCompositor.ask(environment())).isEqualTo(WaylandCompositor.UNKNOWN);
        event(2, 0, 11);

        assertThat(ask()).isEqualTo(WaylandCompositor.UNKNOWN);
    }
}
