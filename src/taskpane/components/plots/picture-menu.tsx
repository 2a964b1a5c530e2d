import { Button, Menu, MenuItem, MenuList, MenuPopover, MenuTrigger } from "@fluentui/react-components";
import { Image16Regular } from "@fluentui/react-icons";
import { memo, type RefObject } from "react";
import { addressLabel, within } from "../../../workbook/address";
import type { Control } from "../../../workers/control";
import { runAction } from "../../state/activity";
import { notify } from "../../state/messages";
import { workbook } from "../../state/store";
import { downloadPicture } from "../controls/download";
import { plotPicture, sheetPicture } from "./picture";

/** Places the picture at the selected cell, or beside a selected range so as not to hide it. */
export async function insertPicture(picture: HTMLCanvasElement, control: Control): Promise<void> {
  const [selected] = await workbook().selection();
  if (!selected) throw new Error("Select the cell where the picture should go, then try again.");
  const isCell = selected.rowCount * selected.columnCount === 1;
  const at = within(selected, 0, isCell ? 0 : selected.columnCount + 1);
  await workbook().addPicture(at, sheetPicture(picture), control);
  notify("success", `The picture is at ${addressLabel(at)}.`);
}

interface PictureMenuProps {
  plot: RefObject<HTMLElement | null>;
  title: string;
}

export const PictureMenu = memo(function PictureMenu({ plot, title }: PictureMenuProps) {
  const withPicture = (deliver: (picture: HTMLCanvasElement, control: Control) => void | Promise<void>) =>
    runAction("Making the picture", async (control) => {
      if (plot.current) await deliver(await plotPicture(plot.current, title), control);
    });
  return (
    <Menu>
      <MenuTrigger disableButtonEnhancement>
        <Button
          appearance="subtle"
          size="small"
          icon={<Image16Regular />}
          aria-label={`Picture of ${title}`}
          title="Picture"
        />
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          <MenuItem onClick={() => withPicture(insertPicture)}>Insert in the sheet</MenuItem>
          <MenuItem onClick={() => withPicture((picture) => downloadPicture(picture, title))}>Save as PNG</MenuItem>
        </MenuList>
      </MenuPopover>
    </Menu>
  );
});
