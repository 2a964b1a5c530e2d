// Runs in the pages that `npm run dev` serves, and reloads one whose scripts are not from the latest build.
const buildHash = new URL(document.querySelector("script[defer]").src).search.slice(1);
new EventSource("/builds").onmessage = ({ data }) => {
  if (data !== buildHash) location.reload();
};
