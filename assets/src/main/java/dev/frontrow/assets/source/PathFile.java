package dev.frontrow.assets.source;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.zip.ZipEntry;

/** A regular file on any file system, a zip's included. A new size or time of modification counts as a change. */
final class PathFile extends AssetFile {
    private final Path path;
    private final FileTime modified;
    private final boolean seekable;

    private PathFile(Path path, BasicFileAttributes attributes, boolean seekable) {
        super(attributes.size());
        this.path = path;
        modified = attributes.lastModifiedTime();
        this.seekable = seekable;
    }

    static PathFile find(Path path) throws IOException {
        return isOnDisk(path)
                ? new PathFile(path, attributes(path), true)
                : ArchiveThreads.call(() -> new PathFile(path, attributes(path), !isDeflated(path)));
    }

    @Override
    boolean seekable() {
        return seekable;
    }

    @Override
    ByteSource open(String label) throws IOException {
        if (!isOnDisk(path)) {
            return new InputStreamSource(label, size(), this::openStream, true);
        }
        checkUnchanged();
        try {
            return new OnDisk(label, size(), new RandomAccessFile(path.toFile(), "r"));
        } catch (FileNotFoundException e) {
            throw Files.exists(path) && !Files.isReadable(path) ? new AccessDeniedException(path.toString()) : e;
        }
    }

    void checkUnchanged() throws IOException {
        BasicFileAttributes now = attributes(path);
        if (now.size() != size() || !now.lastModifiedTime().equals(modified)) {
            throw new IOException("the file " + path.getFileName() + " has changed since it was first read");
        }
    }

    private InputStream openStream() throws IOException {
        checkUnchanged();
        return Files.newInputStream(path);
    }

    static boolean isOnDisk(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    private static boolean isDeflated(Path path) throws IOException {
        return path.getFileSystem().supportedFileAttributeViews().contains("zip")
                && !Integer.valueOf(ZipEntry.STORED).equals(Files.getAttribute(path, "zip:method"));
    }

    private static BasicFileAttributes attributes(Path path) throws IOException {
        var attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) {
            // A pipe or a device could block for ever.
            throw new IOException(attributes.isDirectory() ? "it is a folder" : "it is not a regular file");
        }
        return attributes;
    }

    /**
     * Not a channel, which an interrupt closes. Not mapped either: a mapping cannot be released on Java 17, and faults
     * if an exporter rewrites the file.
     */
    private static final class OnDisk extends ByteSource.Streamed {
        private static final int READ_AHEAD = 16 << 10;

        private final RandomAccessFile file;
        private long position;
        /** A .glb can have thousands of small images and accessors in a row, and each call to the system is slow. */
        private byte[] window = new byte[0];

        private long windowStart;
        private int windowLength;

        OnDisk(String label, long size, RandomAccessFile file) {
            super(label, size);
            this.file = file;
        }

        @Override
        void readFully(long offset, byte[] into, int at, int length) throws IOException {
            if (length > READ_AHEAD / 4) {
                readFromFile(offset, into, at, length);
                return;
            }
            if (offset < windowStart || offset + length > windowStart + windowLength) {
                int ahead = (int) Math.max(length, Math.min(READ_AHEAD, size() - offset));
                window = window.length < ahead ? new byte[ahead] : window;
                windowLength = 0;
                readFromFile(offset, window, 0, ahead);
                windowStart = offset;
                windowLength = ahead;
            }
            System.arraycopy(window, (int) (offset - windowStart), into, at, length);
        }

        private void readFromFile(long offset, byte[] into, int at, int length) throws IOException {
            if (offset != position) {
                file.seek(offset);
            }
            // Unknown, if the read fails.
            position = -1;
            file.readFully(into, at, length);
            position = offset + length;
        }

        @Override
        void release() throws IOException {
            file.close();
        }
    }
}
