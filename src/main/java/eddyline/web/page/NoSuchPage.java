package eddyline.web.page;

import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import com.vaadin.flow.router.NotFoundException;
import eddyline.web.widget.Widgets;
import org.springframework.http.HttpStatus;

/** What a mistyped address leads to. */
@JsModule("context://assets/eddyline.js")
final class NoSuchPage extends Div implements HasErrorParameter<NotFoundException> {
    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<NotFoundException> parameter) {
        Widgets.showNotice(this, "There is no such page", "Check that the whole address was copied.");
        return HttpStatus.NOT_FOUND.value();
    }
}
