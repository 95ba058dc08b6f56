package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.Slot;
import java.util.List;
import org.junit.jupiter.api.Test;

class BrokenImagesTest extends AssetFolder {
    /** Its header is sound, so the fault is found only after its material was made. */
    private static final byte[] BAD_ROWS = Pictures.png(Pictures.header(1, 1, 8, 0), Pictures.data(9, 0));

    @Test
    void aMissingOrUndecodableImageCostsOnlyItsMapAndTheRefusalSaysHow() {
        write("rows.png", BAD_ROWS);
        write("page.png", bytes('<', 'p', '>'));
        for (String uri : List.of("gone.png", "rows.png", "page.png", "data:;base64,*")) {
            Document document = withNormalMap(uri);
            assertRefused(document, "images[1]", "skipBrokenImages(true)");
            warnings.clear();
            Material material = skipping(document);
            assertThat(material.map(Slot.NORMAL)).isNull();
            assertThat(rgba(material.map(Slot.BASE_COLOR).texture())).startsWith(10, 20, 30);
            assertThat(warnings).singleElement().asString().contains("model.glb", "images[1]", "left out");
        }
    }

    @Test
    void aLimitAForbiddenFileAndAFaultInTheJsonAreStillRefused() {
        write("huge.png", Pictures.png(Pictures.header(60000, 1, 8, 6)));
        write("deep.png", Pictures.png(Pictures.header(16384, 16384, 16, 6)));
        write("huge.ktx2", KtxFiles.withInt(KtxFiles.gradient(KtxFiles.Packing.NONE, true), 20, 60000));
        write("huge.webp", KtxFiles.withInt(WebpFiles.LOSSY_ALPHA, 24, 60000));
        for (String uri : List.of("huge.png", "deep.png", "huge.ktx2", "huge.webp")) {
            assertRefused(() -> skipping(withNormalMap(uri)), uri, "limit");
        }
        assertRefused(() -> skipping(withNormalMap("../a.png")), "allowOutsideFiles(true)", "--allow-outside-files");
        assertRefused(() -> skipping(withNormalMap("a.png").set("images.1", "{'bufferView':99}")), "bufferView is 99");
    }

    @Test
    void aFallbackStandsInAndIsCheckedInItsTurn() {
        write("rows.png", BAD_ROWS);
        Document document = Document.textured(Pictures.dot())
                .set("images.1.uri", "'rows.png'")
                .set("textures.0.extensions.EXT_texture_webp.source", 1);
        assertThat(rgba(skipping(document).map(Slot.BASE_COLOR).texture())).startsWith(10, 20, 30);
        assertThat(skipping(document.set("images.0", "{'uri':'rows.png'}")).map(Slot.BASE_COLOR))
                .isNull();
    }

    @Test
    void aFolderOfMissingImagesDoesNotFloodTheLog() {
        Document document = Document.triangle();
        for (int i = 0; i < 50; i++) {
            document.set("images." + i + ".uri", "'gone" + i + ".png'")
                    .set("textures." + i + ".source", i)
                    .set("materials." + i + ".normalTexture.index", i)
                    .set("meshes.0.primitives." + i, "{'attributes':{'POSITION':0},'material':" + i + "}");
        }
        skipping(document);
        assertThat(warnings).hasSize(21).last().asString().contains("any more");
    }

    private static Document withNormalMap(String uri) {
        return Document.textured(Pictures.dot())
                .set("images.1.uri", "'" + uri + "'")
                .set("textures.1.source", 1)
                .set("materials.0.normalTexture.index", 1);
    }

    private Material skipping(Document document) {
        return Gltf.reader()
                .skipBrokenImages(true)
                .onWarning(warnings::add)
                .read(write("model.glb", document.glb()))
                .parts()
                .get(0)
                .material();
    }
}
