package eddyline.web.page;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.ErrorHandler;
import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import eddyline.lab.database.DiskFull;
import eddyline.web.form.TabContext;
import org.springframework.stereotype.Component;

/** Tells the user of a full disk, whichever of the page's controls has met it. */
@Component
class DiskFullNotice implements VaadinServiceInitListener {
    private static final long serialVersionUID = 1;

    @Override
    public void serviceInit(ServiceInitEvent service) {
        service.getSource().addSessionInitListener(begun -> {
            ErrorHandler usual = begun.getSession().getErrorHandler();
            begun.getSession().setErrorHandler(error -> {
                if (UI.getCurrent() != null && isDiskFull(error.getThrowable())) {
                    TabContext.notifyUser(DiskFull.PROBLEM.message());
                } else {
                    usual.error(error);
                }
            });
        });
    }

    private static boolean isDiskFull(Throwable failure) {
        return failure instanceof DiskFull || (failure.getCause() != null && isDiskFull(failure.getCause()));
    }
}
