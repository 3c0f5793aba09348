package eddyline.web;

import com.vaadin.flow.component.dependency.StyleSheet;
import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;
import com.vaadin.flow.server.AppShellSettings;

/** The HTML page round the workbench. */
@Push
@StyleSheet("assets/eddyline.css")
class AppShell implements AppShellConfigurator {
    @Override
    public void configurePage(AppShellSettings settings) {
        settings.setPageTitle("Eddyline");
        settings.addFavIcon("icon", "assets/logo.svg", "any");
    }
}
