package dev.frontrow.assets.image;

/** A fault found deep in a KTX2 file, on its way to the image that knows the file's name. */
final class KtxFormatException extends Exception {
    private static final long serialVersionUID = 1;

    KtxFormatException(String problem) {
        super(problem, null, false, false);
    }

    String problem() {
        return String.valueOf(getMessage());
    }
}
