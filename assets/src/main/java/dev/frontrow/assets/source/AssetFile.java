package dev.frontrow.assets.source;

import java.io.IOException;

/** A file that was found, and can be opened any number of times, on any thread. It holds no handle in between. */
abstract class AssetFile {
    private final long size;

    AssetFile(long size) {
        this.size = size;
    }

    static AssetFile of(byte[] bytes) {
        return new InMemory(bytes);
    }

    /** Its size when it was found. */
    final long size() {
        return size;
    }

    /** False if reaching a byte takes inflating all those before it. */
    abstract boolean seekable();

    boolean inMemory() {
        return false;
    }

    /**
     * Opens it.
     *
     * @param label starts the message of a read that fails
     * @throws IOException also if the file is no longer as it was found
     */
    abstract ByteSource open(String label) throws IOException;

    private static final class InMemory extends AssetFile {
        private final ByteSource bytes;

        InMemory(byte[] bytes) {
            super(bytes.length);
            this.bytes = ByteSource.of(bytes);
        }

        @Override
        boolean seekable() {
            return true;
        }

        @Override
        boolean inMemory() {
            return true;
        }

        @Override
        ByteSource open(String label) {
            return bytes;
        }
    }
}
