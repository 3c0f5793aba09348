package eddyline.web.catalog;

import eddyline.model.CaseDocument;
import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.study.StudyRequest;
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
import org.jspecify.annotations.Nullable;

/**
 * A case, and perhaps a study to make of it, as the fragment of an address. People keep links, so its form must not
 * change: another packing needs another word than "case".
 */
public record CaseLink(
        CaseDocument document,
        @Nullable StudyRequest request,
        @Nullable OverlayChoices choices) {
    /** Parts that a later version adds at the end are passed over, so that its links still open here. */
    private static final Pattern FORM = Pattern.compile("#case=([\\w-]+)(?:&show=([^&]+))?(?:&view=([^&]+))?(?:&.*)?");

    /** A mesh is already compressed, so no address that a browser takes unpacks to more. */
    private static final int MOST_BYTES = 3 * Limits.FILE_BYTES;

    public CaseLink(CaseDocument document, @Nullable StudyRequest request) {
        this(document, request, null);
    }

    public String fragment() {
        try (InputStream packed = new DeflaterInputStream(
                new ByteArrayInputStream(document.portable().getBytes(StandardCharsets.UTF_8)))) {
            return "#case=" + Base64.getUrlEncoder().withoutPadding().encodeToString(packed.readAllBytes())
                    + (request == null ? "" : "&show=" + URLEncoder.encode(request.text(), StandardCharsets.UTF_8))
                    + (choices == null ? "" : "&view=" + URLEncoder.encode(choices.text(), StandardCharsets.UTF_8));
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** Empty if the link was cut short or garbled, or unpacks to more than a case may hold. */
    public static Optional<CaseLink> read(String fragment) {
        Matcher parts = FORM.matcher(fragment);
        if (!parts.matches()) {
            return Optional.empty();
        }
        try (InputStream text = new InflaterInputStream(
                new ByteArrayInputStream(Base64.getUrlDecoder().decode(parts.group(1))))) {
            byte[] bytes = text.readNBytes(MOST_BYTES + 1);
            StudyRequest request = parts.group(2) == null
                    ? null
                    : StudyRequest.parse(URLDecoder.decode(parts.group(2), StandardCharsets.UTF_8));
            OverlayChoices choices = parts.group(3) == null
                    ? null
                    : OverlayChoices.parse(URLDecoder.decode(parts.group(3), StandardCharsets.UTF_8));
            return bytes.length > MOST_BYTES
                    ? Optional.empty()
                    : Optional.of(new CaseLink(CaseDocument.decode(bytes), request, choices));
        } catch (IOException | IllegalArgumentException | CaseException damaged) {
            return Optional.empty();
        }
    }
}
