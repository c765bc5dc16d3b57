const EMPTY_TEXT_HASH = 'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=';

/** The page holds nothing from the file: all of that arrives in messages and is shown as text. */
export function viewerPage(cspSource: string, assets: string): string {
  const policy = [
    "default-src 'none'",
    // The webview can load from one folder only, which holds the bundle, the icon font and the style sheet.
    `script-src ${cspSource}`,
    `font-src ${cspSource}`,
    // The toolkit adds one empty <style> element for its design tokens.
    `style-src ${cspSource} '${EMPTY_TEXT_HASH}'`,
  ].join('; ');
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>VTK Lens</title>
    <link rel="stylesheet" href="${assets}/main.css" />
  </head>
  <body>
    <div id="viewer"></div>
    <script src="${assets}/main.js"></script>
  </body>
</html>`;
}
