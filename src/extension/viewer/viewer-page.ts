/** The page holds nothing from the file: all of that arrives in messages and is shown as text. */
export function viewerPage(cspSource: string, assets: string): string {
  const policy = [
    "default-src 'none'",
    // The bundle, its style sheet and the icon font. The webview can load from no other folder than theirs.
    `script-src ${cspSource}`,
    `style-src ${cspSource}`,
    `font-src ${cspSource}`,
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
