package eddyline.export;

import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.commonmark.Extension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Image;
import org.commonmark.node.Node;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** Builds a report's HTML. It escapes all text, and numbers its figures and tables. */
final class Html {
    /** The same extensions as the page's Markdown has. */
    private static final List<Extension> MARKDOWN_EXTENSIONS =
            List.of(TablesExtension.create(), StrikethroughExtension.create());

    private final StringBuilder page = new StringBuilder();
    private final boolean canDraw = Figure.hasFonts();
    private int figures;
    private int tables;

    /** A figure that is drawn only if there are fonts. */
    interface Drawing {
        Figure draw();
    }

    static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** The tag may be followed by attributes, and must not come from a user. */
    void add(String tag, String text) {
        within(tag, () -> page.append(escaped(text)));
    }

    void within(String tag, Runnable content) {
        page.append('<').append(tag).append('>');
        content.run();
        page.append("</").append(tag.split(" ", 2)[0]).append(">\n");
    }

    /** Renders Markdown without raw HTML, and without images, which would load from other hosts. */
    void markdown(String source) {
        Node text = Parser.builder().extensions(MARKDOWN_EXTENSIONS).build().parse(source);
        text.accept(new AbstractVisitor() {
            @Override
            public void visit(Image image) {
                image.unlink();
            }
        });
        HtmlRenderer.builder()
                .extensions(MARKDOWN_EXTENSIONS)
                .escapeHtml(true)
                .sanitizeUrls(true)
                .build()
                .render(text, page);
    }

    /** Writes nothing if there are no rows. Empty columns are left out, and numbers are not wrapped. */
    void table(String caption, List<String> headings, List<List<String>> rows) {
        if (rows.isEmpty()) {
            return;
        }
        List<Integer> columns = IntStream.range(0, headings.size())
                .filter(i -> rows.stream().anyMatch(row -> !row.get(i).isEmpty()))
                .boxed()
                .toList();
        within("table", () -> {
            within("caption", () -> caption("Table " + ++tables, caption));
            within("tr", () -> columns.forEach(i -> add("th", headings.get(i))));
            rows.forEach(row -> within("tr", () -> columns.forEach(i -> add(cellFor(row.get(i)), row.get(i)))));
        });
    }

    void figure(String caption, Drawing drawing) {
        if (!canDraw) {
            return;
        }
        Figure figure = drawing.draw();
        within("figure style=\"width:" + figure.image.getWidth() / figure.zoom + "px\"", () -> {
            page.append("<img alt=\"").append(escaped(caption)).append("\" src=\"");
            page.append(dataUrl("image/png", figure.png())).append("\">");
            within("figcaption", () -> caption("Figure " + ++figures, caption));
        });
    }

    static String dataUrl(String type, byte[] content) {
        return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(content);
    }

    private void caption(String number, String text) {
        add("b", number + ".");
        page.append(escaped(text));
    }

    private static String cellFor(String text) {
        if (text.startsWith("✓") || text.startsWith("✗")) {
            return text.startsWith("✓") ? "td class=good" : "td class=bad";
        }
        return text.matches("[-−0-9.,e ±%]+") ? "td class=number" : "td";
    }

    @Override
    public String toString() {
        return page.toString();
    }
}
