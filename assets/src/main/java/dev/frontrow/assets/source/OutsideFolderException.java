package dev.frontrow.assets.source;

import java.io.IOException;

/** A model names a file that it is not allowed to. */
public final class OutsideFolderException extends IOException {
    private static final long serialVersionUID = 1;

    OutsideFolderException(String boundary) {
        super("it is outside the model's " + boundary + "; move it there, or use Gltf.reader().allowOutsideFiles(true)"
                + " (for frontrow view, --allow-outside-files)");
    }
}
