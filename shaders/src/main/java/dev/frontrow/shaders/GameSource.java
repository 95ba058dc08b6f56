package dev.frontrow.shaders;

import dev.frontrow.BadInputException;
import dev.frontrow.shader.ShaderFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A game's GLSL, made fit to stand in one file with the renderer's.
 *
 * <p>It goes first, so it cannot see our names. Each name that it declares at the top level gets a prefix, so ours cannot
 * clash with it either. A uniform becomes a plain variable, which is filled from the material's record. Every line keeps
 * its number.
 */
final class GameSource {
    static final String PREFIX = "game_";

    private static final int CONTRACT_VERSION = 1;
    private static final Pattern COMMENT = Pattern.compile("//[^\\n]*|/\\*.*?\\*/", Pattern.DOTALL);
    private static final Pattern DIRECTIVE = Pattern.compile("(?m)^[ \\t]*#[ \\t]*(\\w*)[ \\t]*(\\w*)[ \\t]*(\\w*).*$");
    private static final Pattern UNIFORM = Pattern.compile("\\buniform\\b([^;]*);");
    private static final Pattern DECLARATION =
            Pattern.compile("\\s*(\\w+)\\s+([A-Za-z_]\\w*)\\s*(?:=\\s*(?:(\\w+)\\s*\\(([^()]*)\\)|([^()]*?)))?\\s*");
    private static final Pattern TOKEN = Pattern.compile("[A-Za-z_]\\w*|\\.?\\d[\\w.]*|\\S");
    private static final List<String> FLOAT_TYPES = List.of("float", "vec2", "vec3", "vec4");

    /** What the contract gives a game by these names, besides its structs. */
    private static final Set<String> GIVEN = Set.of("time", "texture", "textureLod", "textureSize");

    final List<ShaderFile.Parameter> parameters = new ArrayList<>();
    final List<String> textures = new ArrayList<>();

    private final String name;
    private final Set<String> declared = new HashSet<>();
    private final Set<String> functions = new HashSet<>();
    private final List<String> macros = new ArrayList<>();
    private final String code;

    GameSource(String name, String source) {
        this.name = name;
        String plain = COMMENT.matcher(source.replace("\uFEFF", "").replaceAll("\r\n?", "\n"))
                .replaceAll(comment -> blank(comment.group()));
        DIRECTIVE.matcher(plain).results().forEach(directive -> readDirective(directive, plain));
        String withVariables = UNIFORM.matcher(plain).replaceAll(uniform -> readUniform(uniform, plain));
        findDeclarations(TOKEN.matcher(DIRECTIVE.matcher(withVariables).replaceAll(""))
                .results()
                .map(MatchResult::group)
                .toList());
        if (!hasSurface() && !hasVertex()) {
            throw new BadInputException(
                    name + ": a shader needs 'void surface(inout Surface s)', 'void vertex(inout Vertex v)' or both");
        }
        code = renamed(withVariables);
    }

    boolean hasSurface() {
        return functions.contains("surface");
    }

    boolean hasVertex() {
        return functions.contains("vertex");
    }

    /** Its code, followed by what takes its macros away again. */
    String code() {
        return code + "\n"
                + macros.stream().map(macro -> "#undef " + macro + "\n").collect(Collectors.joining());
    }

    /** The statements that fill its uniforms, in the order in which {@code MaterialLayout} writes them. */
    String loadArguments() {
        var out = new StringBuilder();
        int vector = 0;
        for (ShaderFile.Parameter parameter : parameters) {
            String type = FLOAT_TYPES.get(parameter.defaults().size() - 1);
            out.append(PREFIX + parameter.name() + " = " + type + "(vectorOf(SHADER_ARGUMENTS + " + vector++ + ")); ");
        }
        for (int i = 0; i < textures.size(); i++) {
            out.append(PREFIX + textures.get(i) + " = imageFor(SHADER_ARGUMENTS + " + (vector + 2 * i) + "); ");
        }
        return out.toString();
    }

    private void readDirective(MatchResult directive, String text) {
        switch (directive.group(1)) {
            case "define" -> macros.add(directive.group(2));
            case "version", "include" ->
                throw refusal(directive, text, "a material's shader cannot use #" + directive.group(1));
            case "pragma" -> {
                if (directive.group(2).equals("frontrow") && !directive.group(3).equals("" + CONTRACT_VERSION)) {
                    throw refusal(
                            directive,
                            text,
                            "this release has version " + CONTRACT_VERSION + " of the shader contract, not '"
                                    + directive.group(3) + "'");
                }
            }
            default -> {}
        }
    }

    private String readUniform(MatchResult uniform, String text) {
        Matcher parts = DECLARATION.matcher(uniform.group(1));
        boolean texture = parts.matches() && parts.group(1).equals("sampler2D");
        if (!parts.matches() || !(texture || FLOAT_TYPES.contains(parts.group(1)))) {
            throw refusal(
                    uniform,
                    text,
                    "each uniform must be one float, vec2, vec3, vec4 or sampler2D, as in 'uniform vec2 flow = vec2(1, 0);'");
        }
        if (texture) {
            textures.add(parts.group(2));
        } else {
            try {
                parameters.add(new ShaderFile.Parameter(parts.group(2), defaults(parts)));
            } catch (NumberFormatException e) {
                throw refusal(
                        uniform,
                        text,
                        "the default of '" + parts.group(2)
                                + "' must be plain numbers: one, or one for each component");
            }
        }
        if (parameters.size() > ShaderFile.MOST_PARAMETERS || textures.size() > ShaderFile.MOST_TEXTURES) {
            throw refusal(
                    uniform,
                    text,
                    "a shader can have at most " + ShaderFile.MOST_PARAMETERS + " parameters and "
                            + ShaderFile.MOST_TEXTURES + " textures");
        }
        return parts.group(1) + " " + parts.group(2) + ";"
                + blank(uniform.group()).replace(" ", "");
    }

    private static List<Float> defaults(Matcher parts) {
        int size = FLOAT_TYPES.indexOf(parts.group(1)) + 1;
        String numbers = Objects.requireNonNullElse(parts.group(4), Objects.requireNonNullElse(parts.group(5), "0"));
        List<Float> values =
                Arrays.stream(numbers.split(",", -1)).map(Float::valueOf).toList();
        if ((values.size() != 1 && values.size() != size) || !values.stream().allMatch(Float::isFinite)) {
            throw new NumberFormatException(numbers);
        }
        return values.size() == size ? values : Collections.nCopies(size, values.get(0));
    }

    /** A name is declared where, outside all brackets, it follows a type or a comma. */
    private void findDeclarations(List<String> tokens) {
        int depth = 0;
        for (int i = 0; i + 1 < tokens.size(); i++) {
            String token = tokens.get(i);
            depth += "({[".contains(token) ? 1 : ")}]".contains(token) ? -1 : 0;
            if (depth == 0
                    && i > 0
                    && isName(token)
                    && "(=;,[{".contains(tokens.get(i + 1))
                    && (isName(tokens.get(i - 1)) || ",]}".contains(tokens.get(i - 1)))) {
                declared.add(token);
                if (tokens.get(i + 1).equals("(")) {
                    functions.add(token);
                }
            }
        }
    }

    /** A struct's members keep their names, where they are declared and after a dot. */
    private String renamed(String text) {
        var out = new StringBuilder();
        Matcher tokens = TOKEN.matcher(text);
        String before = "";
        boolean inStruct = false;
        while (tokens.find()) {
            String token = tokens.group();
            boolean member = before.equals(".")
                    || (inStruct && !before.equals("struct") && (isName(before) || before.equals(",")));
            boolean renames = !member && (declared.contains(token) || GIVEN.contains(token));
            tokens.appendReplacement(
                    out,
                    Matcher.quoteReplacement(token.equals("sampler2D") ? "uint" : renames ? PREFIX + token : token));
            inStruct = token.equals("struct") || (inStruct && !token.equals("}"));
            before = token;
        }
        return tokens.appendTail(out).toString();
    }

    private BadInputException refusal(MatchResult where, String text, String reason) {
        long line = 1 + text.chars().limit(where.start()).filter(c -> c == '\n').count();
        return new BadInputException(name + ":" + line + ": " + reason);
    }

    private static boolean isName(String token) {
        return !token.isEmpty() && (Character.isLetter(token.charAt(0)) || token.charAt(0) == '_');
    }

    /** Spaces in place of some text, with its line breaks. */
    private static String blank(String text) {
        return text.replaceAll("[^\n]", " ");
    }
}
