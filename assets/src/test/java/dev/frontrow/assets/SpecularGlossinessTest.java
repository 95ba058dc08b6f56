package dev.frontrow.assets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.Slot;
import org.joml.Vector4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpecularGlossinessTest extends AssetFolder {
    private static final String EXTENSION = "materials.0.extensions.KHR_materials_pbrSpecularGlossiness";

    /** A red plastic texel, then a black one. */
    private static final byte[] DIFFUSE =
            Pictures.png(Pictures.header(2, 1, 8, 6), Pictures.data(0, 200, 30, 10, 77, 0, 0, 0, 255));

    /** The 4% of a non-metal with a glossiness of 0.2, then smooth gold. */
    private static final byte[] SPECULAR =
            Pictures.png(Pictures.header(2, 1, 8, 6), Pictures.data(0, 56, 56, 56, 51, 255, 220, 140, 255));

    private final Document document = Document.textured(DIFFUSE)
            .set("extensionsRequired", "['KHR_materials_pbrSpecularGlossiness']")
            .set("textures.1.source", 1);

    @ParameterizedTest
    @ValueSource(floats = {0, 0.3f, 0.7f, 1})
    void factorsGiveBackTheMaterialThatTheyWereMadeFrom(float metallic) {
        float reflected = 0.04f * (1 - metallic) + 0.6f * metallic;
        float diffuse = 0.6f * (1 - metallic) * 0.96f / (1 - reflected);
        Material material = material(
                "{'diffuseFactor':[%1$s,%1$s,%1$s,0.5],'specularFactor':[%2$s,%2$s,%2$s],'glossinessFactor':0.25}"
                        .formatted(diffuse, reflected));
        assertThat(material.metallic()).isCloseTo(metallic, within(1e-3f));
        assertThat(material.baseColor().distance(0.6f, 0.6f, 0.6f, 0.5f)).isLessThan(1e-3f);
        assertThat(material.roughness()).isEqualTo(0.75f);
        assertThat(material.map(Slot.BASE_COLOR)).isNull();
    }

    @Test
    void aNonMetalKeepsItsDiffuseMapAsItIs() {
        Material material = material("{'diffuseTexture':{'index':0},'specularFactor':[0.04,0.04,0.04]}");
        assertThat(material.map(Slot.BASE_COLOR).texture().name()).isEqualTo("image 0");
        assertThat(material.metallic()).isZero();
        assertThat(material.map(Slot.METALLIC_ROUGHNESS)).isNull();
    }

    @Test
    void mapsAreConvertedTexelByTexel() {
        document.set("images.1.bufferView", document.view(SPECULAR));
        Material material = material(
                "{'diffuseTexture':{'index':0},'specularGlossinessTexture':{'index':1},'diffuseFactor':[1,1,1,0.5]}");
        assertThat(rgba(material.map(Slot.BASE_COLOR).texture())).containsExactly(200, 30, 10, 77, 255, 220, 140, 255);
        assertThat(rgba(material.map(Slot.METALLIC_ROUGHNESS).texture()))
                .containsExactly(255, 204, 0, 255, 255, 0, 255, 255);
        assertThat(material.map(Slot.METALLIC_ROUGHNESS).texture().colorSpace()).isEqualTo(ColorSpace.LINEAR);
        assertThat(material.baseColor()).isEqualTo(new Vector4f(1, 1, 1, 0.5f));
        assertThat(new float[] {material.metallic(), material.roughness()}).containsOnly(1);
        assertThat(warnings).isEmpty();
    }

    @Test
    void theSmallerMapIsStretchedOverTheLarger() {
        byte[] plain = Pictures.png(Pictures.header(1, 1, 8, 6), Pictures.data(0, 56, 56, 56, 255));
        document.set("images.1.bufferView", document.view(plain));
        Material material = material(
                "{'diffuseTexture':{'index':0},'specularGlossinessTexture':{'index':1},'glossinessFactor':0.2}");
        assertThat(rgba(material.map(Slot.METALLIC_ROUGHNESS).texture()))
                .containsExactly(255, 204, 0, 255, 255, 204, 0, 255);
    }

    @Test
    void mapsThatCannotBeCombinedLeaveANonMetalAndAWarning() {
        byte[] blocks = KtxFiles.of(KtxFiles.BC1, 4, 4, KtxFiles.Packing.NONE, new int[8]);
        for (int texCoord = 0; texCoord < 2; texCoord++) {
            warnings.clear();
            document.set("images.1.bufferView", document.view(texCoord == 0 ? blocks : SPECULAR));
            Material material =
                    material("{'diffuseTexture':{'index':0},'specularGlossinessTexture':{'index':1,'texCoord':"
                            + texCoord + "}}");
            assertThat(material.metallic()).isZero();
            assertThat(material.map(Slot.BASE_COLOR).texture().name()).isEqualTo("image 0");
            assertThat(warnings).singleElement().asString().contains("non-metal");
        }
    }

    private Material material(String extension) {
        return read(document.set(EXTENSION, extension)).parts().get(0).material();
    }
}
