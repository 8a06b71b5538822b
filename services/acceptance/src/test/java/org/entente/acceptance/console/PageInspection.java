package org.entente.acceptance.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.springframework.core.io.ClassPathResource;

/**
 * Holds a page to axe-core's rules, wide in light colours and 360 px narrow in dark ones, and checks that it fits
 * the screen. With {@code -Dscreenshots=FOLDER} it also saves a picture of each.
 */
final class PageInspection {

    private static final String FAULTS = """
            async () => {
              const { violations } = await axe.run({ resultTypes: ['violations'] });
              const faults = violations
                .filter(({ impact }) => impact === 'serious' || impact === 'critical')
                .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
              for (const box of document.querySelectorAll('html, .scroll:not([tabindex])')) {
                if (box.scrollWidth > box.clientWidth) faults.push(`too wide: ${box.textContent.slice(0, 80)}`);
              }
              // The audit log records routes that were called. No other page should name one.
              const text = document.body.innerText;
              const stray = /\\bundefined\\b|: null\\b|\\[object |\\bNaN\\b/.exec(text)
                ?? (location.hash !== '#/audit' && /\\/api\\/v1/.exec(text));
              return stray ? [...faults, `shows ${stray}`] : faults;
            }""";

    private PageInspection() {}

    /** What is wrong with the page as it stands. */
    static List<String> faults(Page page, String name) {
        if (!(Boolean) page.evaluate("'axe' in window")) {
            page.evaluate(axe());
        }
        List<String> faults = new ArrayList<>(faults(page, name + "-narrow", 360, ColorScheme.DARK));
        faults.addAll(faults(page, name + "-wide", 1280, ColorScheme.LIGHT));
        return faults;
    }

    private static List<String> faults(Page page, String name, int width, ColorScheme colours) {
        page.setViewportSize(width, 720);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(colours));
        String folder = System.getProperty("screenshots");
        if (folder != null) {
            page.evaluate("scrollTo(0, 0)");
            page.screenshot(new Page.ScreenshotOptions().setFullPage(true).setPath(Path.of(folder, name + ".png")));
        }
        return ((List<?>) page.evaluate(FAULTS))
                .stream().map(fault -> name + ", " + fault).toList();
    }

    private static String axe() {
        try {
            return new ClassPathResource("axe.min.js").getContentAsString(UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
