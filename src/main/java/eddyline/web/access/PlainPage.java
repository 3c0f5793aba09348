package eddyline.web.access;

import eddyline.export.QrImage;
import eddyline.lab.database.OverLimit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.HtmlUtils;

/** A small page that needs no session, for those who are not yet let in. Every text that it is given is escaped. */
final class PlainPage {
    /** Stands for the server's first page until a request shows where that is. No escaped text can hold it. */
    private static final String HOME = "<home>";

    private final String heading;
    private final StringBuilder body = new StringBuilder();

    PlainPage(String heading) {
        this.heading = HtmlUtils.htmlEscape(heading, "UTF-8");
    }

    static void refuse(OverLimit refusal, HttpServletRequest request, HttpServletResponse response) throws IOException {
        new PlainPage("Not just now")
                .text(refusal.problems().getFirst().message())
                .send(request, response, HttpStatus.TOO_MANY_REQUESTS);
    }

    PlainPage text(String text) {
        return add("<p>%s</p>", text);
    }

    PlainPage note(String text) {
        return add("<p class=\"note\">%s</p>", text);
    }

    PlainPage subheading(String text) {
        return add("<h2>%s</h2>", text);
    }

    PlainPage alert(String text) {
        return text.isEmpty() ? this : add("<p class=\"refusal\" role=\"alert\">%s</p>", text);
    }

    PlainPage field(String label, String name, boolean isSecret) {
        return add(
                "<label>%s<input name=\"%s\" type=\"%s\" required autofocus autocomplete=\"off\" autocapitalize=\"none\"></label>",
                label, name, isSecret ? "password" : "text");
    }

    PlainPage optionalField(String label, String name) {
        return add("<label>%s<input name=\"%s\" type=\"text\" autocomplete=\"off\"></label>", label, name);
    }

    PlainPage hidden(String name) {
        return add("<input name=\"%s\" type=\"hidden\">", name);
    }

    PlainPage checkbox(String label, String name, boolean isTicked) {
        return add(
                "<label class=\"choice\"><input name=\"%s\" type=\"checkbox\"%s>%s</label>",
                name, isTicked ? " checked" : "", label);
    }

    /** It posts to the page's own address. */
    PlainPage button(String label) {
        return add("<button>%s</button>", label);
    }

    PlainPage button(String label, String name, String value) {
        return add("<button name=\"%s\" value=\"%s\">%s</button>", name, value, label);
    }

    /** One that is less prominent, and needs none of the fields. */
    PlainPage otherButton(String label, String name, String value) {
        return add("<button class=\"other\" name=\"%s\" value=\"%s\" formnovalidate>%s</button>", name, value, label);
    }

    PlainPage dangerousButton(String label, String name, String value) {
        return add("<button class=\"dangerous\" name=\"%s\" value=\"%s\">%s</button>", name, value, label);
    }

    /** The path is from the server's first page, without a first slash. */
    PlainPage link(String label, String path) {
        return add("<p><a href=\"" + HOME + "%s\">%s</a></p>", path, label);
    }

    PlainPage newTabLink(String label, String path) {
        return add("<p><a href=\"" + HOME + "%s\" target=\"_blank\">%s</a></p>", path, label);
    }

    /** To copy or to photograph: see frontend/src/copyable.ts. */
    PlainPage secretLink(String label, String link) {
        return add(
                "<eddy-copyable label=\"%s\" text=\"%s\"></eddy-copyable><img class=\"qr\" src=\"%s\" alt=\"QR code of the link\">"
                        + "<script type=\"module\" src=\"" + HOME + "assets/eddyline.js\"></script>",
                label,
                link,
                QrImage.of(link));
    }

    /** A provider's own forms lose the address's fragment, so the tab holds it for frontend/src/studies/links.ts. */
    PlainPage preservingFragment() {
        return add(
                "<script>if (location.hash.startsWith('#case=')) sessionStorage.setItem('eddyline-link', location.hash)</script>");
    }

    /** Goes on at once, and leaves no step in the tab's history. The address is whole, from its first slash. */
    PlainPage forwardingTo(String label, String address) {
        return add(
                "<p><a id=\"onward\" href=\"%s\">%s</a></p><script>location.replace(document.getElementById('onward').href)</script>",
                address, label);
    }

    private PlainPage add(String markup, String... texts) {
        body.append(markup.formatted(Arrays.stream(texts)
                .map(text -> HtmlUtils.htmlEscape(text, "UTF-8"))
                .toArray()));
        return this;
    }

    void send(HttpServletRequest request, HttpServletResponse response, HttpStatus status) throws IOException {
        response.setStatus(status.value());
        response.setContentType("text/html;charset=UTF-8");
        String root = HtmlUtils.htmlEscape(request.getContextPath());
        response.getWriter().write("""
                <!doctype html>
                <html lang="en">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                <title>%2$s · Eddyline</title>
                <link rel="icon" href="%1$s/assets/logo.svg">
                <link rel="stylesheet" href="%1$s/assets/eddyline.css">
                <main class="plain"><form method="post">
                <div class="brand"><img src="%1$s/assets/logo.svg" alt="">Eddyline</div>
                <h1>%2$s</h1>%3$s
                </form></main>
                </html>
                """.formatted(root, heading, body.toString().replace(HOME, root + "/")));
    }

    /** After a form, so that a reload does not post it again. The browser keeps the address's fragment. */
    static void seeOther(HttpServletResponse response, String location) {
        response.setStatus(HttpStatus.SEE_OTHER.value());
        response.setHeader(HttpHeaders.LOCATION, location);
    }
}
