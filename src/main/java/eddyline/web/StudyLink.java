package eddyline.web;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.study.Recipe;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.DeflaterInputStream;
import java.util.zip.InflaterInputStream;

/** A case and what to do with it, as the fragment of an address. People keep links, so its form must not change. */
record StudyLink(CaseDocument document, Recipe recipe) {
    private static final Pattern FORM = Pattern.compile("#case=([\\w-]+)&show=(.+)");

    String fragment() {
        try (InputStream packed =
                new DeflaterInputStream(new ByteArrayInputStream(document.text().getBytes(StandardCharsets.UTF_8)))) {
            return "#case=" + Base64.getUrlEncoder().withoutPadding().encodeToString(packed.readAllBytes()) + "&show="
                    + URLEncoder.encode(recipe.text(), StandardCharsets.UTF_8);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Empty if the link was cut short or garbled, or unpacks to more than a case may hold. */
    static Optional<StudyLink> read(String fragment) {
        Matcher parts = FORM.matcher(fragment);
        if (!parts.matches()) {
            return Optional.empty();
        }
        try (InputStream text = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(parts.group(1))))) {
            byte[] bytes = text.readNBytes(Limits.FILE_BYTES + 1);
            Recipe recipe = Recipe.parse(URLDecoder.decode(parts.group(2), StandardCharsets.UTF_8));
            return bytes.length > Limits.FILE_BYTES
                    ? Optional.empty()
                    : Optional.of(new StudyLink(CaseDocument.decode(bytes), recipe));
        } catch (IOException | IllegalArgumentException | CaseException damaged) {
            return Optional.empty();
        }
    }
}
