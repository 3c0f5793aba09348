package eddyline.web.widget;

import static eddyline.web.widget.Widgets.styled;

import com.vaadin.flow.component.html.Image;
import eddyline.export.QrImage;

/** A link as a picture that a phone can read off a projector. */
public final class QrCode {
    private QrCode() {}

    public static Image of(String link) {
        return styled(new Image(QrImage.of(link), "QR code of the link"), "qr");
    }
}
