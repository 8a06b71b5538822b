package org.entente.acceptance.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.entente.acceptance.support.Api;

/**
 * One site's console, worked by the names that a person sees. Closing it asserts that nothing went wrong meanwhile: no
 * error in the browser's console, which is also where it reports a breach of the content policy, no alert, and no
 * request to another origin.
 */
final class Tab implements AutoCloseable {

    private final Page page;
    private final List<String> faults = new ArrayList<>();
    private final List<String> inspected = new ArrayList<>();
    private final List<String> allowed = new ArrayList<>();

    Tab(Page page, URI site, String fragment) {
        this.page = page;
        allowed.add(site + "/");
        page.setDefaultTimeout((double) Api.PATIENCE.toMillis());
        page.onConsoleMessage(message -> {
            if (message.type().equals("error")) {
                faults.add(message.text());
            }
        });
        page.onPageError(faults::add);
        page.onDialog(dialog -> {
            faults.add("A script opened a dialog: " + dialog.message());
            dialog.dismiss();
        });
        page.onRequest(request -> {
            if (allowed.stream().noneMatch(request.url().replaceFirst("^blob:", "")::startsWith)) {
                faults.add("A request went to " + request.url());
            }
        });
        assertThat(page.navigate(site + "/" + fragment).headerValue("Content-Security-Policy"))
                .contains("default-src 'none'")
                .doesNotContain("unsafe");
    }

    Page page() {
        return page;
    }

    void mayVisit(String urlPrefix) {
        allowed.add(urlPrefix);
    }

    /** Checks the page as {@link PageInspection} does. What it finds fails the test when the tab is closed. */
    void inspect(String name) {
        inspected.addAll(PageInspection.faults(page, name));
    }

    void goTo(String section) {
        page.locator("nav a")
                .filter(new Locator.FilterOptions().setHasText(section))
                .click();
        named(AriaRole.HEADING, section).waitFor();
    }

    Locator button(String name) {
        return named(AriaRole.BUTTON, name);
    }

    Locator link(String name) {
        return named(AriaRole.LINK, name);
    }

    Locator field(String label) {
        return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
                .filter(new Locator.FilterOptions().setVisible(true));
    }

    /** Waits until the text is to be seen. */
    void sees(String text) {
        page.getByText(text)
                .filter(new Locator.FilterOptions().setVisible(true))
                .first()
                .waitFor();
        assertThat(page.locator("main img[onerror]").count())
                .as("text that became markup")
                .isZero();
    }

    void upload(String fileName, String content) {
        goTo("Datasets");
        choose("File", fileName, content);
        button("Upload").click();
    }

    void choose(String label, String fileName, String content) {
        field(label).setInputFiles(new FilePayload(fileName, "text/csv", content.getBytes(UTF_8)));
    }

    /** The text of the file that pressing the button saves. */
    String download(Locator button) throws IOException {
        return Files.readString(page.waitForDownload(button::click).path());
    }

    /** The browser logs each refused request as an error. This takes the one that a test has provoked. */
    void wasRefused(int status) {
        page.waitForCondition(() -> !faults.isEmpty());
        assertThat(faults.remove(0)).contains("status of " + status);
    }

    @Override
    public void close() {
        page.close();
        faults.addAll(inspected);
        assertThat(faults).isEmpty();
    }

    private Locator named(AriaRole role, String name) {
        return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
    }
}
