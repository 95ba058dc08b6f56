package dev.frontrow.render.present;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What a Wayland compositor offers. Vulkan does not say, and the game's own connection is not ours to use, so this opens
 * another for two round trips. It speaks the wire protocol itself, which needs no native library.
 *
 * @param hasFifo whether it has the protocol fifo-v1
 * @param refreshMillihertz of its fastest display, since only the window's owner hears which one the window is on
 */
record WaylandCompositor(boolean hasFifo, int refreshMillihertz) {
    static final WaylandCompositor UNKNOWN = new WaylandCompositor(false, 60_000);

    private static final long PATIENCE_MILLIS = 1000;

    /** Asks the compositor that the environment names. {@link #UNKNOWN} if it names none, or that gives no answer. */
    static WaylandCompositor ask(Map<String, String> environment) {
        String display = environment.getOrDefault("WAYLAND_DISPLAY", "");
        if (display.isEmpty()) {
            return UNKNOWN;
        }
        try (var channel = SocketChannel.open(StandardProtocolFamily.UNIX);
                var selector = Selector.open()) {
            Path socket =
                    Path.of(environment.getOrDefault("XDG_RUNTIME_DIR", "")).resolve(display);
            channel.configureBlocking(false);
            if (!channel.connect(UnixDomainSocketAddress.of(socket))) {
                throw new IOException("it is not accepting connections");
            }
            channel.register(selector, SelectionKey.OP_READ);
            return new Query(channel, selector).run();
        } catch (IOException | InvalidPathException | BufferUnderflowException e) {
            System.getLogger("dev.frontrow.render")
                    .log(System.Logger.Level.DEBUG, "Could not ask the Wayland compositor what it offers: " + e);
            return UNKNOWN;
        }
    }

    /** A message is an object's id, a word with its size and opcode, and its arguments. We number our objects from 2. */
    private static final class Query {
        private static final int HEADER_BYTES = 8;
        private static final int DISPLAY = 1;
        private static final int REGISTRY = 2;
        private static final int DISPLAY_SYNC = 0;
        private static final int DISPLAY_GET_REGISTRY = 1;
        private static final int REGISTRY_BIND = 0;
        private static final int REGISTRY_GLOBAL = 0;
        private static final int OUTPUT_MODE = 1;
        private static final int MODE_IS_CURRENT = 1;
        private static final String OUTPUT = "wl_output";

        /** Slower than this is a virtual display's way of saying that it has no rate. */
        private static final int LOWEST_MILLIHERTZ = 10_000;

        private final SocketChannel channel;
        private final Selector selector;
        private final long deadline = System.nanoTime() + PATIENCE_MILLIS * 1_000_000;
        private final List<Integer> outputNames = new ArrayList<>();
        private final List<Integer> outputs = new ArrayList<>();
        private int lastId = REGISTRY;
        private boolean hasFifo;
        private int fastest;

        Query(SocketChannel channel, Selector selector) {
            this.channel = channel;
            this.selector = selector;
        }

        WaylandCompositor run() throws IOException {
            send(request(DISPLAY, DISPLAY_GET_REGISTRY, 4).putInt(REGISTRY));
            roundTrip();
            // A string is its length with the terminator, and then its bytes, padded to a whole word.
            byte[] padded = (OUTPUT + "\0\0\0").getBytes(UTF_8);
            for (int name : outputNames) {
                outputs.add(++lastId);
                int version = 1;
                send(request(REGISTRY, REGISTRY_BIND, 16 + padded.length)
                        .putInt(name)
                        .putInt(OUTPUT.length() + 1)
                        .put(padded)
                        .putInt(version)
                        .putInt(lastId));
            }
            roundTrip();
            return new WaylandCompositor(hasFifo, fastest < LOWEST_MILLIHERTZ ? UNKNOWN.refreshMillihertz : fastest);
        }

        /** Takes in events until the compositor has answered everything sent so far. */
        private void roundTrip() throws IOException {
            int callback = ++lastId;
            send(request(DISPLAY, DISPLAY_SYNC, 4).putInt(callback));
            int object;
            do {
                ByteBuffer header = receive(HEADER_BYTES);
                object = header.getInt();
                int word = header.getInt();
                onEvent(object, word & 0xFFFF, receive(Math.max((word >>> 16) - HEADER_BYTES, 0)));
            } while (object != callback);
        }

        private void onEvent(int object, int opcode, ByteBuffer arguments) {
            if (object == REGISTRY && opcode == REGISTRY_GLOBAL) {
                int name = arguments.getInt();
                int length = Math.max(0, Math.min(arguments.getInt() - 1, arguments.remaining()));
                String kind = UTF_8.decode(arguments.slice().limit(length)).toString();
                hasFifo |= kind.equals("wp_fifo_manager_v1");
                if (kind.equals(OUTPUT)) {
                    outputNames.add(name);
                }
            } else if (outputs.contains(object) && opcode == OUTPUT_MODE) {
                boolean current = (arguments.getInt() & MODE_IS_CURRENT) != 0;
                arguments.getLong(); // The width and the height.
                fastest = Math.max(fastest, current ? arguments.getInt() : 0);
            }
        }

        private static ByteBuffer request(int object, int opcode, int argumentBytes) {
            int size = HEADER_BYTES + argumentBytes;
            return ByteBuffer.allocate(size)
                    .order(ByteOrder.nativeOrder())
                    .putInt(object)
                    .putInt((size << 16) | opcode);
        }

        private void send(ByteBuffer request) throws IOException {
            if (channel.write(request.flip()) < request.limit()) {
                throw new IOException("it is not reading");
            }
        }

        private ByteBuffer receive(int bytes) throws IOException {
            ByteBuffer buffer = ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
            while (buffer.hasRemaining()) {
                long millisLeft = (deadline - System.nanoTime()) / 1_000_000;
                int read = channel.read(buffer);
                if (read < 0 || millisLeft <= 0) {
                    throw new EOFException("it gave no complete answer");
                }
                if (read == 0) {
                    selector.select(key -> {}, millisLeft);
                }
            }
            return buffer.flip();
        }
    }
}
