package eddyline.model;

import eddyline.model.attachment.MeshLookup;
import eddyline.model.attachment.PackedMesh;
import eddyline.model.attachment.PortableText;
import eddyline.model.read.CaseReader;
import eddyline.model.read.Defaults;
import eddyline.model.read.PropertyChecks;
import eddyline.model.read.ReadContext;
import eddyline.model.read.Section;
import eddyline.model.read.YamlCursor;
import eddyline.model.yaml.KeyPath;
import eddyline.model.yaml.TextDecoder;
import eddyline.model.yaml.YamlEdits;
import eddyline.model.yaml.YamlNode;
import eddyline.model.yaml.YamlSyntaxError;
import eddyline.model.yaml.YamlTree;
import eddyline.model.yaml.YamlWriter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The text of a case, as the user wrote it and whether or not it is valid. It is immutable: an edit gives a new
 * document, in which everything else keeps its comments and layout.
 *
 * <p>A key is dotted, such as {@code flow.velocity.0}. A list's item goes by its index or its name, and a boundary
 * also by its place: {@code boundaries.top.velocity}. An edit throws {@link CaseException} if it makes no sense or the
 * text is not YAML; it does not validate the case.
 */
public final class CaseDocument {
    /** A place in the text, counted from 1, with the line that holds it. */
    public record Location(int line, int column, String source) {}

    private record ReadResult(@Nullable Case valid, Map<Problem, Integer> problems, Map<String, Double> parameters) {}

    private static final String MESH_FILE = "mesh.file";

    private static final Pattern TITLE_LINE = Pattern.compile("(?im)^title:\\h*+(.{0,200}\\S)");

    private final String text;
    private final YamlTree tree;
    private final @Nullable YamlSyntaxError syntaxError;
    private final boolean mayBeGarbled;
    private final MeshLookup meshes;
    private volatile @Nullable ReadResult outcome;

    private CaseDocument(
            String text,
            YamlTree tree,
            @Nullable YamlSyntaxError syntaxError,
            boolean mayBeGarbled,
            MeshLookup meshes) {
        this.text = text;
        this.tree = tree;
        this.syntaxError = syntaxError;
        this.mayBeGarbled = mayBeGarbled;
        this.meshes = meshes;
    }

    /** Takes {@link #text()} or {@link #portable()}. Never throws: what is wrong shows in {@link #problems()}. */
    public static CaseDocument parse(String text) {
        return parse(text, false, MeshLookup.NONE);
    }

    private static CaseDocument parse(String whole, boolean mayBeGarbled, MeshLookup known) {
        PortableText parts = PortableText.split(whole.startsWith("\uFEFF") ? whole.substring(1) : whole);
        MeshLookup meshes = known.attaching(parts.mesh());
        String text = parts.text();
        String lines = text.replace("\r\n", "\n").replace('\r', '\n');
        try {
            return new CaseDocument(text, YamlTree.parse(lines), null, mayBeGarbled, meshes);
        } catch (YamlSyntaxError syntaxError) {
            return new CaseDocument(
                    text, new YamlTree(lines, YamlNode.NOTHING, List.of()), syntaxError, mayBeGarbled, meshes);
        }
    }

    /** As {@link #parse}, from UTF-8, UTF-16, UTF-32 or Windows-1252. */
    public static CaseDocument decode(byte[] bytes) {
        try {
            if (bytes.length > mostBytes(bytes)) {
                throw TextDecoder.tooLarge();
            }
            TextDecoder.Decoded decoded = TextDecoder.decode(bytes);
            return parse(decoded.text(), decoded.isDoubtful(), MeshLookup.NONE);
        } catch (YamlSyntaxError syntaxError) {
            return new CaseDocument("", YamlTree.parse(""), syntaxError, false, MeshLookup.NONE);
        }
    }

    /** As {@link #decode}, reading no further than it takes to find that a limit is passed. */
    public static CaseDocument read(InputStream in) throws IOException {
        byte[] start = in.readNBytes(Limits.FILE_BYTES + 1);
        return decode(new SequenceInputStream(new ByteArrayInputStream(start), in).readNBytes(mostBytes(start) + 1));
    }

    private static int mostBytes(byte[] start) {
        return TextDecoder.decodeStart(start).contains(PortableText.HEADING)
                ? Limits.PORTABLE_BYTES
                : Limits.FILE_BYTES;
    }

    /** Text as a YAML value that is safe anywhere, for building the argument of {@link #set} or {@link #append}. */
    public static String quote(String text) {
        return YamlWriter.scalar(text, true);
    }

    /** The same case, allowed to read an unattached mesh from this folder. Never use it for a server's cases. */
    public CaseDocument withMeshesIn(Path folder) {
        return new CaseDocument(text, tree, syntaxError, mayBeGarbled, meshes.lookingIn(folder));
    }

    /** Attaches a mesh file and names it in {@code mesh.file}. Whether it is a mesh shows in {@link #problems()}. */
    public CaseDocument withMesh(String name, byte[] file) {
        String line = name.replaceAll("[\\p{C}\\p{Z}]", " ").strip();
        return new CaseDocument(text, tree, syntaxError, mayBeGarbled, meshes.attaching(PackedMesh.pack(line, file)))
                .setText(MESH_FILE, line);
    }

    /** A document with a different text, which keeps the attached mesh unless that text has its own. */
    public CaseDocument withText(String other) {
        return parse(other, false, meshes);
    }

    /** The text that the user edits. It names its mesh file, but does not contain it. */
    public String text() {
        return text;
    }

    /** What to store or send: the text, followed by the mesh that it names if there is one. */
    public String portable() {
        try {
            // While it is being typed, a text may briefly be invalid YAML, and must keep its mesh.
            PackedMesh mesh = isWellFormed()
                    ? textAt(MESH_FILE).map(name -> meshes.find(name.strip())).orElse(null)
                    : meshes.attached();
            return new PortableText(text, mesh).join();
        } catch (CaseException noSuchMesh) {
            return text;
        }
    }

    /** Whether the text is YAML, so that it can be edited by key. */
    public boolean isWellFormed() {
        return syntaxError == null;
    }

    /** Throws a {@link CaseException} with every error, if there is any. */
    public Case toCase() {
        return validOrThrow(outcome());
    }

    /** As {@link #toCase()}, with another limit than {@link Limits#CELLS}. */
    public Case toCase(int maxCells) {
        return validOrThrow(read(maxCells));
    }

    /** The case without the measures that have errors, if those are all that is wrong, so that the rest can be drawn. */
    public Optional<Case> toCaseWithoutFaultyMeasures(int maxCells) {
        List<Problem> errors = read(maxCells).problems().keySet().stream()
                .filter(Problem::isError)
                .toList();
        if (!errors.stream().allMatch(error -> error.key().startsWith("measures."))) {
            return Optional.empty();
        }
        CaseDocument rest = this;
        try {
            for (String name : keysAt("measures")) {
                String key = "measures." + name;
                if (errors.stream().anyMatch(error -> (error.key() + ".").startsWith(key + "."))) {
                    rest = rest.remove(key);
                }
            }
        } catch (CaseException notEditable) {
            return Optional.empty();
        }
        return Optional.ofNullable(rest.read(maxCells).valid());
    }

    /** Empty if it has none. In a text that is not YAML, what follows 'title:' at the start of a line. */
    public String title() {
        Matcher line = TITLE_LINE.matcher(text);
        return isWellFormed()
                ? textAt("title").orElse("")
                : line.find() ? line.group(1).replaceAll("^[\"']|[\"']$", "") : "";
    }

    /** Every error and warning that can be found without building the mesh. */
    public List<Problem> problems() {
        return List.copyOf(outcome().problems().keySet());
    }

    /** The values of the parameters that could be read, even if the rest of the case has errors. */
    public Map<String, Double> parameters() {
        return Collections.unmodifiableMap(outcome().parameters());
    }

    /** The position of a problem from the reader or the solver: at its key, or else the nearest enclosing one. */
    public Location locate(Problem problem) {
        Integer offset = outcome().problems().get(problem);
        if (offset == null) {
            List<YamlNode.Entry> found = path(problem.key()).found();
            offset = found.isEmpty() ? tree.root().start() : found.getLast().start();
        }
        String lines = tree.text();
        int at = Math.min(offset, lines.length());
        int start = YamlTree.lineStart(lines, at);
        int line = 1 + (int) lines.chars().limit(start).filter(c -> c == '\n').count();
        return new Location(line, at - start + 1, lines.substring(start, YamlTree.lineEnd(lines, at)));
    }

    public boolean has(String key) {
        return !path(key).value().isNull();
    }

    /** A single value as it was typed, without its quotes; empty if it is absent, a list or a group. */
    public Optional<String> textAt(String key) {
        return Optional.of(path(key).value()).filter(YamlNode::isScalar).map(YamlNode::text);
    }

    /** Any value as one line of YAML, fit for {@link #set} and {@link #append}. */
    public Optional<String> yamlAt(String key) {
        return Optional.of(path(key).value()).filter(node -> !node.isNull()).map(node -> YamlWriter.inline(node, true));
    }

    /** The keys of a group as they were typed; none if it is anything else. */
    public List<String> keysAt(String key) {
        return path(key).value().entries().stream().map(YamlNode.Entry::name).toList();
    }

    /** The length of a list; 0 if it is anything else. */
    public int sizeAt(String key) {
        YamlNode node = path(key).value();
        return node.isList() ? node.values().size() : 0;
    }

    /** As {@link #set}, where the key may also be a parameter's bare name. A slider keeps its range. */
    public CaseDocument with(String keyOrParameter, String yaml) {
        String key = keyFor(keyOrParameter);
        boolean isSlider = isParameter(key) && path(key).value().isMapping();
        return set(isSlider && !yaml.stripLeading().startsWith("{") ? key + ".value" : key, yaml);
    }

    /** The dotted key that {@link #with} takes its argument for. */
    private String keyFor(String keyOrParameter) {
        requireWellFormed();
        List<String> known = new ArrayList<>(keysAt("parameters"));
        if (known.contains(keyOrParameter)) {
            return "parameters." + keyOrParameter;
        }
        String bare = keyOrParameter.replaceFirst("^parameters\\.", "");
        boolean isMiscased = !known.contains(bare) && known.stream().anyMatch(bare::equalsIgnoreCase);
        if (!isMiscased && (keyOrParameter.contains(".") || Section.CASE.keys().contains(Keywords.plain(bare)))) {
            return keyOrParameter;
        }
        String remedy = known.isEmpty() ? "" : Keywords.suggest(bare, known) + " ";
        throw new CaseException(Problem.error(
                ProblemCode.UNKNOWN_KEY,
                keyOrParameter,
                "The case has no parameter called " + Keywords.quote(bare) + ".",
                remedy + "Other values go by a dotted key, such as mesh.x."));
    }

    /** Puts a YAML value at a key, adding the groups that lead to it. */
    public CaseDocument set(String key, String yaml) {
        return edit(key, edits -> edits.set(YamlTree.parse(yaml).root()));
    }

    /** Puts any text at a key, quoted as needed: a title, notes, or a formula as typed. */
    public CaseDocument setText(String key, String value) {
        return edit(key, edits -> edits.setText(value));
    }

    /** Does nothing if the key is absent. */
    public CaseDocument remove(String key) {
        return edit(key, YamlEdits::remove);
    }

    /** Adds a YAML value to the end of a list, starting the list if need be. */
    public CaseDocument append(String key, String yaml) {
        return edit(key, edits -> edits.append(YamlTree.parse(yaml).root()));
    }

    /** Moves a list's item so that its index becomes {@code to}. */
    public CaseDocument move(String key, int from, int to) {
        return edit(key, edits -> edits.move(from, to));
    }

    /** Renames the last part of a key, and nothing that refers to it. */
    public CaseDocument rename(String key, String name) {
        return edit(key, edits -> edits.rename(name));
    }

    /**
     * The same valid case with every default written out, so that it runs alike if a later version has other defaults.
     *
     * @param methods by dotted key, what a run used where the case left it open; those that a case cannot ask for by
     *     name are passed over
     */
    public CaseDocument withDefaults(Map<String, String> methods) {
        return new Defaults(this).fill(methods);
    }

    private boolean isParameter(String key) {
        List<YamlNode.Entry> found = path(key).found();
        return found.size() == 2 && Keywords.plain(found.getFirst().name()).equals("parameters");
    }

    private CaseDocument edit(String key, Function<YamlEdits, String> change) {
        requireWellFormed();
        try {
            YamlTree edited = YamlTree.parse(change.apply(new YamlEdits(tree, key)));
            return new CaseDocument(
                    text.contains("\r\n") ? edited.text().replace("\n", "\r\n") : edited.text(),
                    edited,
                    null,
                    mayBeGarbled,
                    meshes);
        } catch (YamlSyntaxError malformed) {
            throw new CaseException(malformed.problem(key));
        }
    }

    private void requireWellFormed() {
        if (syntaxError != null) {
            throw new CaseException(syntaxError.problem(""));
        }
    }

    private KeyPath path(String key) {
        return KeyPath.follow(tree.root(), key);
    }

    private ReadResult outcome() {
        ReadResult known = outcome;
        if (known == null) {
            known = read(Limits.CELLS);
            outcome = known;
        }
        return known;
    }

    private ReadResult read(int maxCells) {
        if (syntaxError != null) {
            return new ReadResult(null, Map.of(syntaxError.problem(""), syntaxError.offset()), Map.of());
        }
        ReadContext context = new ReadContext();
        if (mayBeGarbled) {
            context.report(TextDecoder.ENCODING_WARNING, 0);
        }
        Case valid = CaseReader.read(tree.root(), context, maxCells, meshes);
        if (valid != null) {
            PropertyChecks.check(new YamlCursor(context, "", tree.root(), 0), valid);
        }
        return new ReadResult(valid, context.problems(), context.parameters);
    }

    private static Case validOrThrow(ReadResult outcome) {
        Case valid = outcome.valid();
        if (valid == null) {
            throw new CaseException(outcome.problems().keySet().stream()
                    .filter(Problem::isError)
                    .toList());
        }
        return valid;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CaseDocument document
                && text.equals(document.text)
                && Objects.equals(meshes.attached(), document.meshes.attached());
    }

    @Override
    public int hashCode() {
        return text.hashCode();
    }
}
