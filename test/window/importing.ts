export async function fromMenu(page, menu, item) {
  await page.getByRole('menuitem', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

export const dialogOf = (page) => {
  const dialog = page.getByRole('dialog');
  return {
    dialog,
    summary: dialog.getByRole('status').last(),
    button: (name) => dialog.getByRole('button', { name, exact: true }),
  };
};
