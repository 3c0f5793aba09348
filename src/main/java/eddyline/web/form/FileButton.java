package eddyline.web.form;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.upload.Upload;
import com.vaadin.flow.server.streams.UploadEvent;
import eddyline.model.CaseException;
import eddyline.model.Limits;
import eddyline.web.widget.Widgets;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.function.BiConsumer;

/** A button that takes a file from the user's computer. */
public final class FileButton implements Form.Control {
    private static final String NOT_RECEIVED =
            "The server did not take the file. It may be over the limit on uploads, which Account shows.";

    private final Upload upload = styled(new Upload(this::receive), "file-button");
    private final BiConsumer<String, byte[]> use;

    /** The consumer gets the file's name and contents, and may refuse them with a {@link CaseException}. */
    public FileButton(String label, BiConsumer<String, byte[]> use) {
        this.use = use;
        upload.setUploadButton(Widgets.button(label, "upload", () -> {}));
        upload.setDropAllowed(false);
        // The server has a lower limit of its own, and turns a larger request away before it comes here.
        upload.setMaxFileSize(Limits.PORTABLE_BYTES);
        upload.getElement().setProperty("maxConcurrentUploads", 1);
        upload.addFileRejectedListener(_ -> TabContext.notifyUser(NOT_RECEIVED));
        upload.getElement().addEventListener("upload-error", _ -> TabContext.notifyUser(NOT_RECEIVED));
    }

    public static void in(Form form, String label, BiConsumer<String, byte[]> use) {
        form.control(FileButton.class, label, () -> new FileButton(label, use));
    }

    @Override
    public Upload view() {
        return upload;
    }

    private void receive(UploadEvent event) throws IOException {
        try (InputStream stream = event.getInputStream()) {
            byte[] bytes = stream.readNBytes(Limits.PORTABLE_BYTES + 1);
            String name = Objects.requireNonNullElse(event.getFileName(), "file");
            var _ = event.getUI().access(() -> take(name, bytes));
        }
    }

    private void take(String name, byte[] bytes) {
        if (bytes.length > Limits.PORTABLE_BYTES) {
            TabContext.notifyUser(NOT_RECEIVED);
            return;
        }
        try {
            use.accept(name, bytes);
        } catch (CaseException refusal) {
            TabContext.notifyUser("“" + name + "” was not taken. "
                    + refusal.problems().getFirst().message());
        }
    }
}
