package eddyline.web.page;

import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.ErrorParameter;
import com.vaadin.flow.router.HasErrorParameter;
import eddyline.lab.database.DiskFull;
import eddyline.web.widget.Widgets;
import org.springframework.http.HttpStatus;

/** Stands in for a page that cannot open without storing something. */
@JsModule("context://assets/eddyline.js")
final class DiskFullPage extends Div implements HasErrorParameter<DiskFull> {
    @Override
    public int setErrorParameter(BeforeEnterEvent event, ErrorParameter<DiskFull> parameter) {
        Widgets.showNotice(this, "Not just now", DiskFull.PROBLEM.message());
        return HttpStatus.SERVICE_UNAVAILABLE.value();
    }
}
