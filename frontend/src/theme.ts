// The page follows the system's light or dark setting until the user picks one.

const STORAGE_KEY = 'eddyline-theme';
export const THEME_CHANGED = 'eddy-theme-changed';
const prefersDark = matchMedia('(prefers-color-scheme: dark)');
const root = document.documentElement;

try {
  root.dataset.theme = localStorage.getItem(STORAGE_KEY) ?? 'system';
} catch {
  // A browser may deny storage to a frame in another site's page.
  root.dataset.theme = 'system';
}

addEventListener('eddy-switch-theme', () => {
  const { theme } = root.dataset;
  const isDark = theme === 'system' ? prefersDark.matches : theme === 'dark';
  localStorage.setItem(STORAGE_KEY, (root.dataset.theme = isDark ? 'light' : 'dark'));
  dispatchEvent(new Event(THEME_CHANGED));
});
prefersDark.addEventListener('change', () => dispatchEvent(new Event(THEME_CHANGED)));
