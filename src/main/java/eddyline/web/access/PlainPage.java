package eddyline.web.access;

import eddyline.lab.store.OverLimit;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.util.HtmlUtils;

/** A small page that needs no session, for those who are not yet let in. Every text that it is given is escaped. */
final class PlainPage {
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

    PlainPage alert(String text) {
        return text.isEmpty() ? this : add("<p class=\"refusal\" role=\"alert\">%s</p>", text);
    }

    PlainPage field(String label, String name, boolean isSecret) {
        return add(
                "<label>%s<input name=\"%s\" type=\"%s\" required autofocus autocomplete=\"off\" autocapitalize=\"none\"></label>",
                label, name, isSecret ? "password" : "text");
    }

    PlainPage checkbox(String label, String name) {
        return add("<label class=\"choice\"><input name=\"%s\" type=\"checkbox\" checked>%s</label>", name, label);
    }

    /** It posts to the page's own address. */
    PlainPage button(String label) {
        return add("<button>%s</button>", label);
    }

    PlainPage homeLink(String label, HttpServletRequest request) {
        return add("<p><a href=\"%s/\">%s</a></p>", request.getContextPath(), label);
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
                """.formatted(HtmlUtils.htmlEscape(request.getContextPath()), heading, body));
    }

    /** After a form, so that a reload does not post it again. The browser keeps the address's fragment. */
    static void seeOther(HttpServletResponse response, String location) {
        response.setStatus(HttpStatus.SEE_OTHER.value());
        response.setHeader(HttpHeaders.LOCATION, location);
    }
}
